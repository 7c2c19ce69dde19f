overlay: 1.0.0
info: {title: Media types and downloads, version: "1"}
actions:
  - target: $.paths['/repos/{owner}/{repo}/contents/{path}'].get
    description: >-
      A file of over 1 MB can be read only raw. The object form has one shape for files and folders.
    update:
      x-refsmith-media-types:
        application/vnd.github.raw+json: raw
        application/vnd.github.html: html
        application/vnd.github.object: object
      responses:
        "200":
          content:
            application/vnd.github.html: {schema: {type: string}}

  - target: >-
      $.paths.*[?@.operationId == 'repos/get-readme'
      || @.operationId == 'repos/get-readme-in-directory'
      || @.operationId == 'licenses/get-for-repo']
    description: These media types give the file itself, despite `+json`, and its rendering.
    update:
      x-refsmith-media-types:
        application/vnd.github.raw+json: raw
        application/vnd.github.html: html
      responses:
        "200":
          content:
            application/vnd.github.html: {schema: {type: string}}

  - target: $.paths['/repos/{owner}/{repo}/git/blobs/{file_sha}'].get
    description: The raw form gives the bytes with no Base64.
    update:
      x-refsmith-media-types:
        application/vnd.github.raw+json: raw

  - target: $.paths['/repos/{owner}/{repo}/commits/{ref}'].get
    description: Only `Accept` chooses among these, so each is a method and the usual result stays plain.
    update:
      x-refsmith-media-types:
        application/vnd.github.diff: diff
        application/vnd.github.patch: patch
        application/vnd.github.sha: sha

  - target: >-
      $.paths.*[?@.operationId == 'repos/compare-commits'
      || @.operationId == 'repos/compare-commits-with-basehead'
      || @.operationId == 'pulls/get']
    description: A comparison or a pull request can be had as a diff or a patch.
    update:
      x-refsmith-media-types:
        application/vnd.github.diff: diff
        application/vnd.github.patch: patch
      responses:
        "200":
          content:
            application/vnd.github.diff: {schema: {type: string}}
            application/vnd.github.patch: {schema: {type: string}}

  - target: $.paths['/repos/{owner}/{repo}/code-scanning/analyses/{analysis_id}'].get
    description: The analysis itself comes as SARIF; the JSON form is its summary.
    update:
      x-refsmith-media-types:
        application/sarif+json: sarif

  - target: $.paths['/repos/{owner}/{repo}/releases/assets/{asset_id}'].get
    description: Asked for as bytes, it gives the asset's content, directly or by redirect.
    update:
      x-refsmith-media-types:
        application/octet-stream: download

  - target: $.paths['/repos/{owner}/{repo}/code-scanning/codeql/databases/{language}'].get
    description: Asked for as a zip file, it redirects to the database.
    update:
      x-refsmith-media-types:
        application/zip: download

  - target: $.paths['/orgs/{org}/teams/{team_slug}/repos/{owner}/{repo}'].get
    description: It answers 204 unless the repository is asked for by this media type.
    update:
      x-refsmith-media-types:
        application/vnd.github.v3.repository+json: repository
      responses:
        "200":
          content:
            application/vnd.github.v3.repository+json:
              schema: {$ref: "#/components/schemas/team-repository"}

  - target: >-
      $.paths['/repos/{owner}/{repo}/stargazers', '/users/{username}/starred']
      .get.responses['200'].content['application/json'].schema.anyOf
    description: The form with times comes only when it is asked for, so the result need not be a union.
    remove: true

  - target: $.paths['/repos/{owner}/{repo}/stargazers'].get
    description: The star media type adds when each star was given.
    update:
      x-refsmith-media-types:
        application/vnd.github.star+json: with_times
      responses:
        "200":
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/simple-user"}}
            application/vnd.github.star+json:
              schema: {type: array, items: {$ref: "#/components/schemas/stargazer"}}

  - target: $.paths['/users/{username}/starred'].get
    description: The star media type adds when each star was given.
    update:
      x-refsmith-media-types:
        application/vnd.github.star+json: with_times
      responses:
        "200":
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/repository"}}
            application/vnd.github.star+json:
              schema: {type: array, items: {$ref: "#/components/schemas/starred-repository"}}

  - target: $.paths['/user/starred'].get
    description: The star media type adds when each star was given.
    update:
      x-refsmith-media-types:
        application/vnd.github.v3.star+json: with_times

  - target: $.paths['/repos/{owner}/{repo}/dependency-graph/sbom/fetch-report/{sbom_uuid}'].get
    description: Its redirect leads to the finished SPDX document, which would otherwise be thrown away.
    update:
      x-refsmith-notes: [The result is `None` while the report is being made. Ask again shortly.]
      responses:
        "200":
          description: The report, after a redirect
          content:
            application/json: {schema: {type: object, additionalProperties: true}}

  - target: $.paths['/enterprises/{enterprise}/credentials/exports/{export_id}'].get.responses['200']
    description: Once the export is ready, it redirects to a CSV file in place of giving a status.
    update:
      content:
        text/csv: {schema: {type: string, format: binary}}
        application/octet-stream: {schema: {type: string, format: binary}}

  - target: $.paths['/repos/{owner}/{repo}/releases/{release_id}/assets'].post
    description: An upload without a file is no use, and its failures leave something behind.
    update:
      requestBody: {required: true}
      x-refsmith-notes:
        - >-
          The file goes to the upload host. A name that the release already has gives 422. A 502 can leave an
          empty asset in the state `starter`, which must be deleted before another try.

  - target: $.components.schemas['ghes-config-init-request', 'ghes-upload-license-request'].properties.license
    description: The licence is a binary file, sent as a part.
    update: {format: binary}

  - target: >-
      $.paths.*[?@.operationId == 'repos/get-code-frequency-stats'
      || @.operationId == 'repos/get-commit-activity-stats'
      || @.operationId == 'repos/get-contributors-stats']
    description: Statistics are computed in the background, so the first answer often has none.
    update:
      x-refsmith-notes: [GitHub answers 202 while it computes the figures. Ask again shortly.]

  - target: $.paths['/users/{username}/attestations/{subject_digest}'].get.responses['201']
    description: A GET creates nothing, and this status would make an enum of a plain list.
    remove: true
