#[path = "listening.rs"]
mod listening;

use axum::{Json, Router, routing::post};
use serde_derive::{Deserialize, Serialize};

#[derive(Deserialize, Serialize)]
struct Order {
    id: i64,
    customer: String,
    status: Status,
    note: Option<String>,
    lines: Vec<Line>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Open,
    Paid,
    Sent,
}

#[derive(Deserialize, Serialize)]
struct Line {
    sku: String,
    name: String,
    quantity: i32,
    price: f64,
}

fn main() -> std::io::Result<()> {
    let add_order = post(|order: Json<Order>| async { order });
    listening::serve(Router::new().route("/orders", add_order))
}
