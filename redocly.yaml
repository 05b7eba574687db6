extends:
  - recommended-strict
telemetry: off
rules:
  # The health check takes no input, so it has no 4xx answer to document.
  operation-4xx-response: off
  # A route for a browser may only redirect.
  operation-2xx-response: off
