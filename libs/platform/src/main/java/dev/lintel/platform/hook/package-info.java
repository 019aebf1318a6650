/** Hooks: an app's URLs that Lintel asks, by a signed request, before it goes on. */
package dev.lintel.platform.hook;
