# One server for a team. It holds no credentials: each caller sends their own.
apis:
  - name: github
    spec: ${GITHUB_SPEC:-https://raw.githubusercontent.com/github/rest-api-description/main/descriptions/api.github.com/api.github.com.json}
    baseUrl: ${GITHUB_API_URL:-https://api.github.com}
    include:
      tags: [issues, pulls]
    readOnly: true
    timeoutMs: 20000
    forwardHeaders:
      # The caller sends "X-GitHub-Authorization: Bearer TOKEN".
      - from: X-GitHub-Authorization
        header: Authorization

  - name: shop
    spec: shop.openapi.yaml
    baseUrl: ${SHOP_URL:-http://localhost:3000}
    timeoutMs: 5000
    endpointTools: true
    forwardHeaders:
      - from: X-Shop-Key
        query: api_key
