#[path = "listening.rs"]
mod listening;

use orders_peer::Order;
use orders_peer::server::{AddOrderResponse, OrdersApi, orders_api_router};

#[derive(Clone)]
struct Shop;

#[async_trait::async_trait]
impl OrdersApi for Shop {
    async fn add_order(&self, body: Order) -> AddOrderResponse {
        AddOrderResponse::Ok(body)
    }
}

fn main() -> std::io::Result<()> {
    listening::serve(orders_api_router(Shop))
}
