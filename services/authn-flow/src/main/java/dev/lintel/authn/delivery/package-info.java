/**
 * Sends codes, links and invitations by SMTP, Twilio or the operator's webhook, from templates. For a recipient who
 * does not exist it simulates a send, so that neither the reply nor its timing reveals an account. It
 * also tests the senders for the operator.
 */
package dev.lintel.authn.delivery;
