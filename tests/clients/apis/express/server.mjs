import express from "express";
import { auth, requiredScopes } from "express-oauth2-jwt-bearer";

const { LINTEL_URL = "http://localhost:8080", PORT = 3003 } = process.env;

const app = express();
app.use(auth({ issuerBaseURL: `${LINTEL_URL}/`, audience: "https://reports.example.com" }));
app.get("/admin", requiredScopes("admin:reports"), (request, response) => {
  response.type("text").send(request.auth.payload.sub);
});

const server = app.listen(PORT, "127.0.0.1", () => console.log(`Listening on port ${server.address().port}`));
