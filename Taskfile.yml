# Optional: each task is an npm script under another name.
version: "3"

tasks:
  setup:
    desc: Install the dependencies and build
    cmd: npm ci
  api:build:
    desc: Build the service
    cmd: npm run build
  api:dev:
    desc: Serve, and restart when a source file changes
    cmd: npm run dev -- {{.CLI_ARGS}}
  api:serve:
    desc: Serve
    cmd: npm start -- {{.CLI_ARGS}}
  api:test:
    desc: Run the tests
    cmd: npm test -- {{.CLI_ARGS}}
  api:docs:
    desc: Write openapi.json from the routes
    cmd: npm run openapi
  # #region web
  fe:build:
    desc: Build the web client
    cmd: npm run web:build
  fe:serve:
    desc: Serve the web client with hot reload, against the API on port 8080
    cmd: npm run web:dev
  # #endregion
  db:setup:
    desc: Create or migrate the configured database
    cmd: npm run db:setup
  db:destroy:
    desc: Delete the embedded database
    prompt: This deletes all the data in the embedded database. Go on?
    cmd: npm run db:destroy
  lint:
    desc: Run the linter and the type checker
    cmds:
      - npm run lint
      - npm run typecheck
