# An API whose login asks for a one-time code. Run `auth sign-in` once; the MCP server then uses that session.
apis:
  - name: shop
    spec: shop.openapi.yaml
    baseUrl: ${SHOP_URL:-http://localhost:3000}
    auth:
      type: login
      url: /login
      usernameField: email
      username: ${SHOP_EMAIL}
      password: ${SHOP_PASSWORD}
      otpUrl: /login/code
      otpField: code
      # Sent with the code, from the first reply.
      sessionFields:
        challenge: data.challenge
      tokenPath: data.accessToken
