# GitHub's REST API, signed in with the token in GITHUB_TOKEN.
apis:
  - name: github
    spec: ${GITHUB_SPEC:-https://raw.githubusercontent.com/github/rest-api-description/main/descriptions/api.github.com/api.github.com.json}
    # GitHub Enterprise Server: https://HOST/api/v3
    baseUrl: ${GITHUB_API_URL:-https://api.github.com}
    headers:
      Accept: application/vnd.github+json
      X-GitHub-Api-Version: '2022-11-28'
    auth:
      type: bearer
      token: ${GITHUB_TOKEN}
