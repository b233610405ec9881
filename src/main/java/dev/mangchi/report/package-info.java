/** Renders a refinement for people: the audit trail, the terminal, the review, the check run and the commit. */
@NullMarked
package dev.mangchi.report;

import org.jspecify.annotations.NullMarked;
