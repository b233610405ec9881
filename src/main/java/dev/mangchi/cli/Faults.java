package dev.mangchi.cli;

import dev.mangchi.text.Plain;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts a failure of the file system into words. */
final class Faults {
    private Faults() {}

    static String describe(IOException failure) {
        String message = Plain.line(String.valueOf(failure.getMessage()), 300);
        if (!(failure instanceof FileSystemException fault) || fault.getReason() != null) {
            return message;
        }
        if (fault instanceof AccessDeniedException) {
            return message + ": permission denied";
        }
        if (fault instanceof FileAlreadyExistsException) {
            return message + ": a file is in the way";
        }
        return fault instanceof NoSuchFileException ? message + ": not found" : message;
    }
}
