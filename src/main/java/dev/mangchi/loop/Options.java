package dev.mangchi.loop;

/** The flags that shape the loop. What the gate is, and what happens to the result, is the caller's business. */
public record Options(
        AxisSelection axes,
        boolean verify,
        boolean forceRound,
        int forceAcceptThreshold,
        boolean gate,
        boolean gateEveryRound) {
    public static final Options DEFAULT = new Options(AxisSelection.DEFAULT, true, false, 1, false, false);

    public Options withAxes(AxisSelection selection) {
        return new Options(selection, verify, forceRound, forceAcceptThreshold, gate, gateEveryRound);
    }

    public Options withGate(boolean everyRound) {
        return new Options(axes, verify, forceRound, forceAcceptThreshold, true, everyRound);
    }

    Options withoutGate() {
        return new Options(axes, verify, forceRound, forceAcceptThreshold, false, false);
    }

    Options withForceRound() {
        return new Options(axes, verify, true, forceAcceptThreshold, gate, gateEveryRound);
    }
}
