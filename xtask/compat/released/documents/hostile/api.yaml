# Wherever this text became code, a doctest or a link, the crate would not build cleanly.
openapi: 3.0.3
info:
  title: "Title\"\n[dependencies.injected]\npath = \"../injected\"\n# */ compile_error!(\"title\");"
  version: "1\"\nbuild = \"injected.rs"
  description: "*/ compile_error!(\"info\"); /* a lone\rreturn, \\ \" \0 and a turn \u202E of direction"
servers:
  - url: "http://127.0.0.1:1/\"); compile_error!(\"server\"); //"
tags:
  - name: ../../escaped
    description: "```\ncompile_error!(\"tag\");\n```"
paths:
  "/quote\"/{a\"b}":
    get:
      operationId: "run\"); compile_error!(\"id\"); //"
      tags: [../../escaped]
      summary: "[missing], [also][missing], [`Missing`], <b>open and Vec<Open>"
      deprecated: true
      externalDocs: {url: "http://127.0.0.1:1/> <script> [x]"}
      description: |
        # A heading

        ```
        compile_error!("bare fence");
        ```

        ````rust,should_panic
        ```
        ````

        ~~~ rust
        compile_error!("tildes");
        ~~~

            compile_error!("indented");

        > A quotation
        that goes on lazily.
        >
        >     compile_error!("quoted");

        1. An item
        that goes on lazily.
             - and one indented too far

           ```
           compile_error!("never closed");
      parameters:
        - {name: "a\"b", in: path, required: true, schema: {type: string}}
        - name: "x\"&y=#"
          in: query
          description: "\tA tab, http://127.0.0.1:1/bare and a footnote[^1]"
          schema: {type: string, default: "`\n```\ncompile_error!(\"default\");"}
      responses:
        '200':
          description: "Line one\n\n    compile_error!(\"status\");\n\n| a | table |"
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Trap'}
  /con:
    get:
      operationId: mod
      tags: ["con\"]\ninjected = [\""]
      responses: {'204': {description: '<!-- open'}}
components:
  schemas:
    Trap:
      title: "struct Injected; #[test] fn x() {}"
      description: "/ a slash\n! a bang\n#[doc = \"x\"]\n<div>"
      properties:
        "a\": 1, \"b": {type: string, description: "[a](b) [c](crate::Missing) ![d](e)"}
        "{}\\":
          type: string
          deprecated: true
          enum: ["\"", "\\", "\n", "*/", "{0}", "`", "\u202E", "r#\"x\"#"]
    ../../../escaped: {type: object, properties: {a: {type: string}}}
    mod: {type: object, properties: {a: {type: string}}}
    lib: {type: object, properties: {a: {type: string}}}
    NUL: {type: object, properties: {a: {type: string}}}
