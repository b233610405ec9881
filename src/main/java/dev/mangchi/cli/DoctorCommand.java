package dev.mangchi.cli;

import dev.mangchi.model.Doctor;
import dev.mangchi.text.Plain;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "doctor", description = "Check the models' set-up, with one tiny call each.")
final class DoctorCommand implements Subcommand {
    @Mixin
    private final ModelFlags models = new ModelFlags();

    @Override
    public int run(Terminal terminal) {
        List<Doctor.Checkup> checkups =
                Doctor.examine(models.casting(terminal, Settings.none("")).setup());
        for (Doctor.Checkup checkup : checkups) {
            terminal.out()
                    .println((checkup.ok() ? "ok      " : "FAILED  ")
                            + Plain.line(checkup.role() + " " + checkup.model()) + ": " + Plain.line(checkup.detail()));
        }
        return checkups.stream().allMatch(Doctor.Checkup::ok) ? ExitStatus.OK : ExitStatus.REFUSED;
    }
}
