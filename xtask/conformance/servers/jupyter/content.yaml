overlay: 1.0.0
info: {title: What Jupyter Server sends, version: '1'}
actions:
  - target: $.definitions.Contents.properties.content.type
    description: It is a string only for a file. For a folder it is a list, and for a notebook an object.
    remove: true
