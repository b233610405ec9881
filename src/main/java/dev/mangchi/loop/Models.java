package dev.mangchi.loop;

/** The two roles. In self-review the editor plays both. */
public record Models(Model reviewer, Model editor, boolean selfReview) {
    public static Models of(Model reviewer, Model editor) {
        return new Models(reviewer, editor, false);
    }

    public static Models selfReviewing(Model editor) {
        return new Models(editor, editor, true);
    }

    public Model forStep(Step step) {
        return step.isReviewers() ? reviewer : editor;
    }
}
