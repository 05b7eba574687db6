extends:
  - recommended-strict
telemetry: off
rules:
  # The health check takes no input, so it has no 4xx answer to document.
  operation-4xx-response: off
