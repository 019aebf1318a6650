package com.example.reports;

import io.quarkus.security.PermissionsAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.jwt.JsonWebToken;

@Path("/admin")
public class ReportsApi {
    private final JsonWebToken token;

    ReportsApi(JsonWebToken token) {
        this.token = token;
    }

    @GET
    @PermissionsAllowed("admin:reports")
    public String admin() {
        return token.getSubject();
    }
}
