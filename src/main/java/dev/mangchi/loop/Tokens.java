package dev.mangchi.loop;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingType;

/** Token counts before a call. */
public final class Tokens {
    private Tokens() {}

    /** A quick guess: 3.5 ASCII characters a token, which is usual for code, and one for any other character. */
    public static int estimate(String text) {
        int ascii = 0;
        for (int i = 0; i < text.length(); i++) {
            ascii += text.charAt(i) < 0x80 ? 1 : 0;
        }
        return (int) Math.ceil(ascii / 3.5) + text.length() - ascii;
    }

    /** The count by OpenAI's o200k tokenizer, which takes about a second to load. */
    public static int count(String text) {
        return Tokenizer.O200K.countTokensOrdinary(text);
    }

    /** The count where the guess is too near the limit to tell which side the text is on, else the guess. */
    static int against(int limit, String text) {
        int guess = estimate(text);
        return guess < limit * 0.55 || guess > limit * 3 ? guess : count(text);
    }

    private static final class Tokenizer {
        static final Encoding O200K = Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.O200K_BASE);
    }
}
