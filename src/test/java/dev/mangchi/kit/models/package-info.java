/** Stand-ins for models: a strict server on loopback, an in-process model, and builders of replies. */
package dev.mangchi.kit.models;
