# Four of Stripe's endpoints, each as a tool of its own, signed in with the key in STRIPE_API_KEY.
apis:
  - name: stripe
    spec: ${STRIPE_SPEC:-https://raw.githubusercontent.com/stripe/openapi/master/openapi/spec3.json}
    baseUrl: ${STRIPE_API_URL:-https://api.stripe.com}
    auth:
      type: bearer
      token: ${STRIPE_API_KEY}
    endpointTools:
      - GetCustomers
      - GetCustomersCustomer
      - PostCustomers
      - GET /v1/invoices
