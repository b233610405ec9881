package dev.mangchi.bench;

/** One line of the table. The goal is empty for a figure that is only reported. */
record Row(String measure, String figure, String goal, boolean met) {
    static final String HEADING = "| Name | Measure | Figure | Goal | Result |\n|---|---|---|---|---|";

    static Row reported(String measure, String figure) {
        return new Row(measure, figure, "", true);
    }

    String line(String name) {
        String result = met ? "met" : "MISSED";
        return "| " + String.join(" | ", name, measure, figure, goal, goal.isEmpty() ? "" : result) + " |";
    }
}
