/// Prints its address, and serves on one thread, which leaves a core for the load.
#[tokio::main(flavor = "current_thread")]
pub async fn serve(app: axum::Router) -> std::io::Result<()> {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    println!("{}", listener.local_addr()?);
    axum::serve(listener, app).await
}
