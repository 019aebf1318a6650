/** Clients that register themselves: by RFC 7591, or by a client id that is the URL of their metadata. */
package dev.lintel.authorize.registration;
