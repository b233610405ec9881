/** The only classes that Quarkus manages: HTTP in front of the service. */
@NullMarked
package dev.mangchi.app.web;

import org.jspecify.annotations.NullMarked;
