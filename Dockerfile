FROM node:24.21.0-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24.21.0-bookworm-slim
# Temporal's native client reads the system's certificate authorities.
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates \
  && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/deploy deploy
COPY --from=build /app/desk/static desk/static
RUN ln -s /app/dist/client/ssnv.js /usr/local/bin/ssnv && install -d -o node -g node -m 700 /data
USER node
ENV SSNV_HOME=/data
WORKDIR /data
CMD ["ssnv", "worker"]
