/** One reader for each system whose exports Lintel imports, and the rules that all rows share. */
package dev.lintel.authn.admin.transfer.source;
