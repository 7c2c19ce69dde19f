# Each case edits base.yaml or refsmith.toml, by replacing text that occurs once, and gives the
# report of that change. `cargo xtask cross-check` holds the verdicts against cargo-semver-checks,
# and `disputed` says why that tool gives the other one.

wording and order:
  edits:
    'summary: Get a pet': 'summary: Fetch a pet'
    'available, sold': 'sold, available'
    "id: {type: integer}\n        nick_name: {type: string}": "nick_name: {type: string}\n        id: {type: integer}"
    'required: [name, breed]': 'required: [breed, name]'
  report: []

operation added:
  edits: {'    delete: {': "    put: {operationId: fixToy, tags: [toys], responses: {'204': {description: Fixed}}}\n    delete: {"}
  report: ['additive: added operation toys().fix_toy(): `PUT /toys`']

operation renamed:
  edits: {deleteToy: dropToy}
  report:
    - 'breaking: removed operation toys().delete_toy(): `DELETE /toys`'
    - 'additive: added operation toys().drop_toy(): `DELETE /toys`'

operation deprecated:
  edits: {'deleteToy,': 'deleteToy, deprecated: true,'}
  report: ['additive: changed operation toys().delete_toy(): deprecated']

route changed:
  edits: {'/toys:': '/playthings:'}
  report:
    - 'additive: changed operation toys().delete_toy(): route was `DELETE /toys`, is `DELETE /playthings`'
    - 'additive: changed operation toys().get_toy(): route was `GET /toys`, is `GET /playthings`'

optional parameter added:
  edits: {'- {name: fields,': "- {name: lang, in: header, schema: {type: string}}\n        - {name: fields,"}
  report: ['additive: added parameter pets().get_pet().lang: `String`, a setter']

optional parameter removed:
  edits: {'- {name: fields, in: query, schema: {type: string}}': ''}
  report: ['breaking: removed parameter pets().get_pet().fields: `String`, a setter']

required parameter added:
  edits: {'- {name: fields,': "- {name: lang, in: query, required: true, schema: {type: string}}\n        - {name: fields,"}
  report: ['breaking: added parameter pets().get_pet().lang: `String`, an argument']

parameter becomes required:
  edits: {'name: fields,': 'name: fields, required: true,'}
  report: ['breaking: changed parameter pets().get_pet().fields: was a setter, is an argument']

parameter changes type:
  edits: {'name: page, in: query, schema: {type: integer}': 'name: page, in: query, schema: {type: boolean}'}
  report: ['breaking: changed parameter pets().list_pets().page: type was `i64`, is `bool`']
  disputed: it compares no types

path argument renamed:
  edits: {'{pet}': '{pet_id}', 'name: pet,': 'name: pet_id,'}
  report:
    - 'additive: changed operation pets().get_pet(): route was `GET /owners/{owner}/pets/{pet}`, is `GET /owners/{owner}/pets/{pet_id}`'
    - 'additive: changed parameter pets().get_pet().pet: place was `path pet`, is `path pet_id`'

path arguments swapped:
  edits: {'/owners/{owner}/pets/{pet}': '/pets/{pet}/of/{owner}'}
  report:
    - 'breaking: changed operation pets().get_pet(): it took `owner, pet`, takes `pet, owner`'
    - 'additive: changed operation pets().get_pet(): route was `GET /owners/{owner}/pets/{pet}`, is `GET /pets/{pet}/of/{owner}`'
  disputed: a call still compiles, and means something else

body becomes optional:
  edits: {"required: true\n        content": content}
  report: ['breaking: changed parameter pets().add_pet().body: was an argument, is a setter']

result may be empty:
  edits: {"'200': {description: Found": "'204': {description: None}\n        '200': {description: Found"}
  report: ['breaking: changed operation pets().get_pet(): result was `models::Pet`, is `Option<models::Pet>`']
  disputed: it compares no types

paging lost:
  edits: {'when = ["page"]': 'style = "none"'}
  report: ['breaking: changed operation pets().list_pets(): is no longer paged']

area off by default:
  edits: {'name = "pets"': "name = \"pets\"\ndefault-areas = [\"pets\", \"visits\"]"}
  report: ['breaking: changed area toys(): is off by default']

received field added:
  edits: {'required: [id]': 'required: [id, born]', 'id: {type: integer}': "id: {type: integer}\n        born: {type: integer}"}
  report: ['additive: added field models::Pet::born: `i64`']

field removed:
  edits: {'nick_name: {type: string}': ''}
  report: ['breaking: removed field models::Pet::nick_name: `Option<String>`']

field becomes optional:
  edits: {'required: [id]': ''}
  report: ['breaking: changed field models::Pet::id: type was `i64`, is `Option<i64>`']
  disputed: it compares no types

received optional field becomes nullable:
  edits: {'nick_name: {type: string}': 'nick_name: {type: string, nullable: true}'}
  report: []

sent optional field becomes nullable:
  edits: {'age: {type: integer}': 'age: {type: integer, nullable: true}'}
  report: ['breaking: changed field models::NewPet::age: type was `Option<i64>`, is `Nullable<i64>`']
  disputed: it compares no types

key changed:
  edits: {nick_name: nickName}
  report: ['breaking: changed field models::Pet::nick_name: key was `nick_name`, is `nickName`']
  disputed: code still compiles, but stored JSON loses the field

setter added:
  edits: {'age: {type: integer}': "age: {type: integer}\n        tame: {type: boolean}"}
  report: ['additive: added field models::NewPet::tame: `Option<bool>`']

constructor argument added:
  edits: {'[name, breed]': '[name, breed, tame]', 'age: {type: integer}': "age: {type: integer}\n        tame: {type: boolean}"}
  report: ['breaking: added field models::NewPet::tame: `bool`, an argument of `new`']

constructor arguments swapped:
  edits: {"name: {type: string}\n        breed: {type: string}": "breed: {type: string}\n        name: {type: string}"}
  report: ['breaking: changed type models::NewPet: `new` took `name, breed`, takes `breed, name`']
  disputed: a call still compiles, and means something else

model no longer sent:
  edits: {'name = "pets"': "name = \"pets\"\nmodels.NewPet.direction = \"receive\""}
  report:
    - 'breaking: changed type models::NewPet: loses `new` and its setters'
    - 'breaking: changed parameter pets().add_pet().body: type was `models::NewPet`, is `models::NewPetInput`'
    - 'additive: added type models::NewPetInput'

field boxed:
  edits: {'{size: {type: integer}}': "{size: {type: integer}, wearer: {$ref: '#/components/schemas/Pet'}}"}
  report:
    - 'breaking: changed field models::Pet::collar: type was `Option<models::Collar>`, is `Option<Box<models::Collar>>`'
    - 'additive: added field models::Collar::wearer: `Option<Box<models::Pet>>`'
  disputed: it compares no types

enum value added:
  edits: {'available, sold': 'available, reserved, sold'}
  report: ['additive: added variant models::Status::Reserved: `"reserved"`']

enum value removed:
  edits: {'available, sold': 'available, lost'}
  report:
    - 'breaking: removed variant models::Status::Sold: `"sold"`'
    - 'additive: added variant models::Status::Lost: `"lost"`'

enum becomes a string:
  edits: {', enum: [available, sold]': ''}
  report:
    - 'breaking: changed type models::Status: was an enum of strings, is an alias of `String`'
    - 'additive: changed type models::Status: needs no feature any more'

union variant added:
  edits: {"schemas/Rope'}": "schemas/Rope'}, {$ref: '#/components/schemas/Collar'}"}
  report:
    - 'additive: changed type models::Collar: also comes with the feature `toys`'
    - 'additive: added variant models::Toy::Collar: `models::Collar`'

union variant removed:
  edits: {"schemas/Rope'}": "schemas/Collar'}"}
  report:
    - 'breaking: changed type models::Rope: no longer comes with the feature `toys`'
    - 'breaking: removed variant models::Toy::Rope: `models::Rope`'
    - 'additive: changed type models::Collar: also comes with the feature `toys`'
    - 'additive: changed type models::Rope: gains `new` and setters'
    - 'additive: added variant models::Toy::Collar: `models::Collar`'

type moves to another feature:
  edits:
    "collar: {$ref: '#/components/schemas/Collar'}": 'collar: {type: string}'
    '{radius: {type: number}}': "{radius: {type: number}, collar: {$ref: '#/components/schemas/Collar'}}"
  report:
    - 'breaking: changed type models::Collar: no longer comes with the feature `pets`'
    - 'breaking: changed field models::Pet::collar: type was `Option<models::Collar>`, is `Option<String>`'
    - 'additive: added field models::Ball::collar: `Option<models::Collar>`'
  disputed: it compares no types, and builds one set of features

type renamed:
  edits: {'name = "pets"': "name = \"pets\"\nmodels.Collar.rename = \"Band\""}
  report:
    - 'breaking: removed type models::Collar'
    - 'breaking: changed field models::Pet::collar: type was `Option<models::Collar>`, is `Option<models::Band>`'
    - 'additive: added type models::Band'

type renamed behind an alias:
  edits: {'    Collar: {': "    Collar: {$ref: '#/components/schemas/Band'}\n    Band: {"}
  report:
    - 'additive: added type models::Band'
    - 'additive: changed type models::Collar: was a struct, is an alias of `models::Band`'

JSON result becomes the text of its alias:
  edits:
    "A toy, content: {application/json: {schema: {$ref: '#/components/schemas/Toy'}}}": 'A toy, content: {text/plain: {}}'
    "Toy: {oneOf: [{$ref: '#/components/schemas/Ball'}, {$ref: '#/components/schemas/Rope'}]}": 'Toy: {type: string}'
  report:
    - 'breaking: changed type models::Ball: no longer comes with the feature `toys`'
    - 'breaking: changed type models::Rope: no longer comes with the feature `toys`'
    - 'breaking: changed type models::Toy: was a union, is an alias of `String`'
    - 'additive: changed type models::Ball: gains `new` and setters'
    - 'additive: changed type models::Rope: gains `new` and setters'
    - 'additive: changed type models::Toy: needs no feature any more'

unused type comes into use:
  edits: {'fields, in: query, schema: {type: string}}': "fields, in: query, schema: {type: string}}\n        - {name: use, in: query, schema: {$ref: '#/components/schemas/Unused'}}"}
  report:
    - 'additive: changed type models::Unused: also comes with the feature `pets`'
    - 'additive: added parameter pets().get_pet().use: `models::Unused`, a setter'

body gains a media type:
  edits: {"NewPet'}}}": "NewPet'}}, text/plain: {}}"}
  report: ['additive: added parameter pets().add_pet().add_pet_text: `String`, a method of its own']

response gains a status:
  edits: {"'202': {": "'204': {description: None}\n        '202': {"}
  report: ['additive: added variant models::GetPhotoResponse::NoContent: `()`']

response becomes a stream:
  edits: {'Ready, content: {text/plain': 'Ready, content: {image/png'}
  report:
    - 'breaking: changed type models::GetPhotoResponse: holds a stream, so it loses `Clone`, `PartialEq` and `Serialize`'
    - 'breaking: changed variant models::GetPhotoResponse::Ok: type was `String`, is `ByteStream`'

undeclared keys get a type:
  edits: {'Collar: {type: object,': 'Collar: {type: object, additionalProperties: {type: string},'}
  report: ['breaking: changed type models::Collar: value in `extra` was `serde_json::Value`, is `String`']
  disputed: it compares no types

default server lost:
  edits: {"servers: [{url: 'https://pets.example'}]": ''}
  report: ['breaking: changed client Client: server was `https://pets.example`, is `none`']
  disputed: code still compiles, but building a client fails

operation gains a server:
  edits: {'deleteToy,': "deleteToy, servers: [{url: 'https://toys.example'}],"}
  report: ['breaking: changed operation toys().delete_toy(): server was `none`, is `https://toys.example`']
  disputed: code still compiles, but the call leaves the caller's base URL

operation takes no credential:
  edits: {'deleteToy,': 'deleteToy, security: [],'}
  report: ['breaking: changed operation toys().delete_toy(): security was `key`, is `none`']
  disputed: code still compiles, but the call is anonymous

operation needs a second credential:
  edits:
    'deleteToy,': 'deleteToy, security: [{key: [], admin: []}],'
    'securitySchemes:': "securitySchemes:\n    admin: {type: http, scheme: basic}"
  report:
    - 'breaking: changed operation toys().delete_toy(): security was `key`, is `admin and key`'
    - 'additive: changed client Client: gains the security scheme `admin`'
  disputed: code still compiles, but lacks a credential

credential becomes optional:
  edits: {'deleteToy,': 'deleteToy, security: [{key: []}, {}],'}
  report: ['additive: changed operation toys().delete_toy(): security was `key`, is `key or none`']

a new alternative takes the key:
  edits:
    'deleteToy,': 'deleteToy, security: [{master: []}, {key: []}],'
    'securitySchemes:': "securitySchemes:\n    master: {type: apiKey, in: header, name: X-Master}"
  report:
    - 'breaking: changed operation toys().delete_toy(): moves `api_key`: was a key in the header `x-key`, is a key in the header `x-master`'
    - 'additive: changed client Client: gains the security scheme `master`'
    - 'additive: changed operation toys().delete_toy(): security was `key`, is `key or master`'
  disputed: code still compiles, but its key goes elsewhere

a new alternative in a worse place leaves the key:
  edits:
    'deleteToy,': 'deleteToy, security: [{master: []}, {key: []}],'
    'securitySchemes:': "securitySchemes:\n    master: {type: apiKey, in: query, name: master}"
  report:
    - 'additive: changed client Client: gains the security scheme `master`'
    - 'additive: changed operation toys().delete_toy(): security was `key`, is `key or master`'

security scheme changed:
  edits: {'type: apiKey, in: header, name: X-Key': 'type: http, scheme: basic'}
  report: ['breaking: changed client Client: changes the security scheme `key`: was a key in the header `x-key`, is basic authentication']
  disputed: code still compiles, but gives the wrong sort of credential

default server moves:
  edits: {'https://pets.example': 'https://zoo.example'}
  report: ['breaking: changed client Client: server was `https://pets.example`, is `https://zoo.example`']
  disputed: code still compiles, but its calls and its key go elsewhere

key moves to the query:
  edits: {'in: header': 'in: query'}
  report: ['breaking: changed client Client: changes the security scheme `key`: was a key in the header `x-key`, is a key in the query parameter `X-Key`']
  disputed: code still compiles, but its key goes into URLs

server and header spelled otherwise:
  edits: {X-Key: x-key, 'https://pets.example': 'https://pets.example/'}
  report: []

failure moves to another status:
  edits: {"'404':": "'410':"}
  report:
    - 'breaking: removed variant operations::visits::BookVisitFailure::NotFound: `String`'
    - 'additive: added variant operations::visits::BookVisitFailure::Gone: `String`'

failure gains a body:
  edits: {'description: Taken': 'description: Taken, content: {application/json: {schema: {type: boolean}}}'}
  report: ['breaking: changed variant operations::visits::BookVisitFailure::Conflict: held no body, holds `bool`']

last body of a failure lost:
  edits: {'No vet, content: {application/json: {schema: {type: string}}}': 'No vet'}
  report: ['breaking: removed type operations::visits::BookVisitFailure']

header renamed:
  edits: {X-Desk: X-Counter}
  report:
    - 'breaking: removed header operations::visits::BookVisitHeaders::x_desk: `Option<String>`'
    - 'additive: added header operations::visits::BookVisitHeaders::x_counter: `Option<String>`'

header becomes required:
  edits: {'X-Left: {': 'X-Left: {required: true, '}
  report: ['breaking: changed header operations::visits::BookVisitHeaders::x_left: type was `Option<i64>`, is `i64`']
  disputed: it compares no types

first header added:
  edits: {'description: Added': 'description: Added, headers: {Location: {schema: {type: string}}}'}
  report: ['additive: added type operations::pets::AddPetHeaders']

text setter lost:
  edits: {'x-refsmith-matching: a range of days, ': ''}
  report: ['breaking: changed parameter visits().book_visit().day: loses `day_matching`']

constant gains a value:
  edits: {'[checkup]': '[checkup, surgery]'}
  report:
    - 'breaking: changed type models::VisitInput: loses `of`'
    - 'additive: added variant models::VisitKind::Surgery: `"surgery"`'

reader lost:
  edits: {'read-as.integer = ["room"]': ''}
  report:
    - 'breaking: changed field models::Visit::room: loses `room_as_i64`'
    - 'breaking: changed field models::VisitInput::room: loses `room_as_i64`'

field no longer omissible:
  edits: {', x-refsmith-omissible: true': ''}
  report: ['breaking: changed field models::VisitInput::notes: loses `without_notes`']

conversion can fail:
  edits: {'room: {type: number}': 'room: {type: number, writeOnly: true}'}
  report:
    - 'breaking: changed field models::Visit::room: type was `f64`, is `Option<f64>`'
    - 'breaking: changed type models::VisitInput: had `From<models::Visit>`, has `TryFrom<models::Visit>`'
  disputed: it compares no types, and no impls of `From`

conversion added:
  edits: {'name = "pets"': "name = \"pets\"\nmodels.NewPet.from = [\"Pet\"]"}
  report: ['additive: changed type models::NewPet: gains `TryFrom<models::Pet>`']
