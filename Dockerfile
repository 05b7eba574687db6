FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# #region tagger
# #else COPY vendor vendor
# #endregion
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
COPY --from=build /app/package.json /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/migrations /app/migrations
COPY --from=build /app/dist /app/dist
# #region tagger
COPY --from=build /app/kit/package.json /app/kit/
COPY --from=build /app/kit/dist /app/kit/dist
# #endregion
RUN ln -s /app/dist/main.js /usr/local/bin/tagger && install -d -o node -g node /data

# The key file goes here, and so does the embedded database unless DATABASE_URL is set.
USER node
WORKDIR /data
VOLUME /data
ENV TAGGER_API_HOST=0.0.0.0
EXPOSE 8080
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT ?? 8080}/healthcheck`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["tagger"]
