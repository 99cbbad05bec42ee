package org.nilm.data;

/**
 * Something the user gave cannot be used. The message is all they will see, so it names the file, the line or key, the
 * cause and the mend.
 */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
