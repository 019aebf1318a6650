/** Sends events to the URLs that a tenant has subscribed to them. */
package dev.lintel.consent.webhook;
