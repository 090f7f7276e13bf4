packages:
  - packages/*
  - tools/*
  - examples/*
  - benchmarks

# Optional native add-ons of testcontainers, and install scripts that their packages work without.
ignoredBuiltDependencies:
  - cpu-features
  - esbuild
  - protobufjs
  - ssh2
