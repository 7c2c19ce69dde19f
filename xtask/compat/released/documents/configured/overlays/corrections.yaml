overlay: 1.0.0
info: {title: Corrections, version: '1'}
actions:
  - target: $..properties.key
    description: The key opens the host's console.
    update: {x-sensitive: true}
  - target: $..properties.obsolete
    description: No server sends it.
    remove: true
