"""A workshop's API, written as FastAPI's manual would have it, with nothing done for generators."""

import sys
from datetime import datetime, timezone
from decimal import Decimal
from enum import Enum
from typing import Annotated, Literal
from uuid import UUID, uuid4

import uvicorn
from fastapi import Depends, FastAPI, Form, HTTPException, Query, Response, UploadFile
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer
from pydantic import BaseModel, Field


def signed_in(credentials: Annotated[HTTPAuthorizationCredentials, Depends(HTTPBearer())]):
    if credentials.credentials != "made-up-token":
        raise HTTPException(401, "That token is not known")


app = FastAPI(title="Workshop", dependencies=[Depends(signed_in)])


class Condition(str, Enum):
    new = "new"
    worn = "worn"


class Battery(BaseModel):
    kind: Literal["battery"] = "battery"
    volts: int


class Mains(BaseModel):
    kind: Literal["mains"] = "mains"
    cable_metres: float


class NewTool(BaseModel):
    name: str = Field(min_length=2)
    condition: Condition = Condition.new
    deposit: Decimal | None = None
    power: Annotated[Battery | Mains, Field(discriminator="kind")] | None = None
    labels: list[str] = []


class Tool(NewTool):
    id: UUID
    added: datetime


class ToolChange(BaseModel):
    name: str | None = None
    condition: Condition | None = None
    deposit: Decimal | None = None


class ToolPage(BaseModel):
    items: list[Tool]
    total: int


class Entry(BaseModel):
    number: int
    text: str


class EntryPage(BaseModel):
    data: list[Entry]
    next_cursor: str | None


class Manual(BaseModel):
    file_name: str
    language: str
    size: int


tools: dict[UUID, Tool] = {}
manuals: dict[UUID, bytes] = {}
journal = [Entry(number=number, text=f"entry {number}") for number in range(1, 8)]


def find(tool_id: UUID) -> Tool:
    if tool_id not in tools:
        raise HTTPException(404, "No such tool")
    return tools[tool_id]


Found = Annotated[Tool, Depends(find)]


@app.post("/tools", status_code=201, tags=["tools"])
def add_tool(new: NewTool) -> Tool:
    tool = Tool(id=uuid4(), added=datetime.now(timezone.utc), **new.model_dump())
    tools[tool.id] = tool
    return tool


@app.get("/tools", tags=["tools"])
def list_tools(
    label: Annotated[list[str], Query()] = [],
    skip: int = 0,
    limit: Annotated[int, Query(le=3)] = 2,
) -> ToolPage:
    matching = [tool for tool in tools.values() if set(label) <= set(tool.labels)]
    return ToolPage(items=matching[skip : skip + limit], total=len(matching))


@app.get("/tools/{tool_id}", tags=["tools"])
def read_tool(tool: Found) -> Tool:
    return tool


@app.patch("/tools/{tool_id}", tags=["tools"])
def change_tool(tool: Found, change: ToolChange) -> Tool:
    tools[tool.id] = tool.model_copy(update=change.model_dump(exclude_unset=True))
    return tools[tool.id]


@app.delete("/tools/{tool_id}", status_code=204, tags=["tools"])
def remove_tool(tool: Found):
    del tools[tool.id]


@app.put("/tools/{tool_id}/manual", tags=["tools"])
async def upload_manual(tool: Found, file: UploadFile, language: Annotated[str, Form()]) -> Manual:
    manuals[tool.id] = await file.read()
    return Manual(file_name=file.filename, language=language, size=len(manuals[tool.id]))


# FastAPI describes this answer as JSON, since nothing tells it otherwise.
@app.get("/tools/{tool_id}/manual", tags=["tools"])
def download_manual(tool: Found):
    return Response(manuals[tool.id], media_type="application/pdf")


@app.get("/journal", tags=["journal"])
def list_entries(cursor: str | None = None) -> EntryPage:
    start = int(cursor.removeprefix("at+/")) if cursor else 0
    end = start + 3
    return EntryPage(data=journal[start:end], next_cursor=f"at+/{end}" if end < len(journal) else None)


uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]))
