package com.example.reports;

import java.security.Principal;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
@EnableMethodSecurity
@RestController
public class ReportsApi {
    public static void main(String[] args) {
        SpringApplication.run(ReportsApi.class, args);
    }

    @GetMapping("/admin")
    @PreAuthorize("hasAuthority('SCOPE_admin:reports')")
    public String admin(Principal user) {
        return user.getName();
    }
}
