# The shared MCP server. docs/mcp.md shows how to run it.
FROM node:22-slim AS build
WORKDIR /build
COPY package.json package-lock.json ./
COPY src/package.json src/
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build

FROM node:22-slim
WORKDIR /app
COPY --from=build /build/dist dist
COPY LICENSE NOTICE ./
# Downloaded specs, issued tokens and backups go under /home/node.
USER node
EXPOSE 8080
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:8080/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "dist/cli.js", "mcp", "--http", "8080", "--host", "0.0.0.0"]
