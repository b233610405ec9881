package dev.mangchi.report;

import java.util.List;

/** A pull request review. The body stands alone, so it may be posted without the comments. */
public record Review(Outgoing body, List<Comment> comments) {
    /** On the right side of the refined file's diff. For one line the two numbers are equal: send no start line. */
    public record Comment(int startLine, int line, Outgoing body) {}
}
