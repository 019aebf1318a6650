/** The rules of the FAPI 2.0 Security Profile for what a client signs. */
package dev.lintel.protocol.fapi;
