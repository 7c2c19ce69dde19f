#[path = "listening.rs"]
mod listening;

use orders::server::Error;
use orders::server::orders::{self as area, AddOrderCall, AddOrderReply};

struct Shop;

impl area::Handlers for Shop {
    async fn add_order(&self, call: AddOrderCall) -> Result<AddOrderReply, Error> {
        Ok(AddOrderReply::Ok(call.body))
    }
}

fn main() -> std::io::Result<()> {
    listening::serve(area::router(Shop))
}
