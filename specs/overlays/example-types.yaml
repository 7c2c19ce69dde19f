overlay: 1.0.0
info: {title: Types that GitHub's own examples show to be declared wrongly, version: "1"}
actions:
  - target: >-
      $.paths.*.*.responses[?@.content['application/json'].schema['$ref'] == '#/components/schemas/empty-object']
      .content
    description: These answers are shown as `{}`, as null and as nothing, and there is nothing in them to read.
    remove: true

  - target: $.paths['/gists/{gist_id}'].patch.requestBody.content.*.schema.properties.files.additionalProperties
    description: A file is deleted by setting it to null.
    update: {nullable: true}

  - target: $.components.schemas.integration.properties.owner.oneOf
    description: The Apps in a branch's protection are shown with an organization as their owner.
    update: [{$ref: "#/components/schemas/organization-simple"}]

  - target: $.components.schemas['organization-custom-repository-role', 'organization-role'].properties.organization.*
    description: A role's organization is shown both as an account and as an organization.
    remove: true
  - target: $.components.schemas['organization-custom-repository-role', 'organization-role'].properties.organization
    description: The union of the two.
    update:
      nullable: true
      anyOf: [{$ref: "#/components/schemas/simple-user"}, {$ref: "#/components/schemas/organization-simple"}]

  - target: >-
      $.components.schemas['code-scanning-alert-dismissal-request', 'secret-scanning-dismissal-request'].properties..[
      'alert_number', 'resource_identifier'].type
    description: These are declared as strings and shown as numbers.
    remove: true
  - target: >-
      $.components.schemas['code-scanning-alert-dismissal-request', 'secret-scanning-dismissal-request'].properties..[
      'alert_number', 'resource_identifier']
    description: Either may come.
    update:
      oneOf: [{type: string}, {type: integer}]

  - target: $.components.schemas.patch-schema.properties.Operations.items.properties.value.type
    description: A SCIM patch carries the attribute's own type, such as a flag or a list of members.
    remove: true
  - target: $.components.schemas.patch-schema.properties.Operations.items.properties.value
    description: The types that attributes have.
    update:
      oneOf: [{type: string}, {type: boolean}, {type: object}, {type: array, items: {type: object}}]

  - target: $.components.schemas.ghes-get-maintenance.items.properties.scheduled_time
    description: It is a time, declared as a date.
    update: {format: date-time}

  - target: $.components.schemas.security-advisory-epss.properties.percentile.type
    description: It is declared as a number, and shown as a decimal in a string, such as "0.16e0".
    remove: true
  - target: $.components.schemas.security-advisory-epss.properties.percentile
    description: Either may come.
    update:
      oneOf: [{type: number}, {type: string}]

  - target: $.paths['/manage/v1/config/apply/events'].get.responses['200']..span_parent_id.type
    description: It is declared as a string and shown as a number.
    remove: true
  - target: $.paths['/manage/v1/config/apply/events'].get.responses['200']..span_parent_id
    description: Either may come.
    update:
      oneOf: [{type: string}, {type: integer}]
