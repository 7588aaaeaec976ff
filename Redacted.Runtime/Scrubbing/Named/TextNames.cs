using Redacted.Names;

namespace Redacted.Scrubbing.Named;

/// <summary>
/// Judges a name in free text. Text has names that C# members do not, such as <c>DB_PASS</c> and <c>Kennwort</c>, and
/// many that only hold a sensitive word, such as <c>PasswordLastSet</c>.
/// </summary>
static class TextNames
{
    // These count also when they run together with the word before them, as in PGPASSWORD and Benutzerkennwort.
    static readonly WordList Passwords = new(
        """
        password passwd pwd pswd passwort kennwort wachtwoord contraseña contrasena senha hasło haslo heslo lösenord
        losenord salasana adgangskode passord jelszó jelszo şifre sifre пароль
        סיסמה पासवर्ड รหัสผ่าน 密码 密碼 口令
        パスワード 暗証番号 비밀번호 패스워드
        """
    );

    static readonly WordList PasswordPhrases = Phrases(
        "mot de passe, palavra passe, kata sandi, mật khẩu, كلمة المرور, كلمة السر, "
            + "password hash, require pass, store pass, key pass, ssh pass, db pass"
    );

    static readonly (Certainty Certainty, WordList Phrases)[] Endings =
    [
        (Certainty.Certain, Phrases("saml response, masterauth, conn str, conn string")),
        (
            Certainty.Likely,
            Phrases(
                "auth code, access code, reset code, factor code, mfa code, authenticator key, pass, pw, psw,"
                    + " passw, mdp, parola, 암호, psk, creds"
            )
        ),
        (
            Certainty.IfRandom,
            Phrases(
                "pat, auth, authkey, appkey, clave, bearer, device code, amz signature, goog signature, "
                    + "oauth signature"
            )
        ),
        (
            Certainty.InUrl,
            Phrases(
                "signature, sig, hmac, assertion, ticket, oauth verifier, saml art, wresult, jsessionid, phpsessid, "
                    + "sessionid, session_id, sessid"
            )
        ),
    ];

    // These name a secret that is kept elsewhere.
    static readonly WordList References = Phrases("existing secret, image pull secret, image pull secrets");

    // Before "key", these name a service or a cipher.
    static readonly WordList Services = new(
        """
        storage function functions validation app application service server client auth admin deploy write ingest
        ssh gpg pgp aes rsa crypto cipher encrypt sign signature sas webhook consumer developer licence integration
        cosmos cosmosdb search maps speech translator vision redis hub bus grid ai openai anthropic stripe sendgrid
        mailgun twilio datadog nuget azure aws google
        """
    );

    // Before "key", these say that it finds something, and opens nothing.
    static readonly WordList Lookups = new(
        """
        public pub publishable site host cache partition row sort range hash foreign idempotency routing object blob
        file lock correlation message dedup aggregation project tenant user item record event registry socket
        """
    );

    // Last in a name, these say that the value is a fact about a secret.
    static readonly WordList Facts = new(
        $"""
        {string.Join(' ', CommonNames.Descriptions)}
        jti identifier uid uuid guid ids names files paths types thumbprint fingerprint set changed updated modified created age
        days hours minutes ms left remaining attempts failures total rate level flags elevation filter requirement
        requirements complexity strength method result reason exists present valid label title description
        placeholder prompt exception middleware controller attribute directory folder dir stdin tags evidence found profile profiles
        """
    );

    // After the sensitive word, these leave the name that of the secret itself.
    static readonly WordList Forms = new(
        "hash value key code base digest confirmation confirm old new text string data header raw plain"
    );

    // First in a name, these may make it that of a flag or an action.
    static readonly WordList Verbs = new(
        """
        is has have use uses need needs require requires allow enable disable skip no ask show hide with max min
        change reset forgot validate verify check elevated
        """
    );

    /// <summary>Every name that this class accepts has one of these as a word.</summary>
    public static IEnumerable<string> TellingWords =>
        CommonNames
            .Phrases.Concat(Passwords.All)
            .Concat(PasswordPhrases.All)
            .Concat(Endings.SelectMany(ending => ending.Phrases.All))
            .Append("token value")
            .SelectMany(phrase => new[] { phrase.Split(' ')[^1], phrase.Replace(" ", "") })
            .Distinct();

    public static Certainty Judge(ReadOnlySpan<char> name)
    {
        // Google numbers the signatures of its search results, which open nothing.
        if (name is "sig2")
        {
            return Certainty.None;
        }

        name = Words.TrimEnd(name);
        if (IsInPluralSection(name))
        {
            return Certainty.Certain;
        }

        if (EndsWithAny(name, References))
        {
            return Certainty.IfRandom;
        }

        var end = Math.Max(CommonNames.EndOfMatch(name), EndOfPassword(name));
        var certainty = end > 0 ? OfSensitiveWord(name, end) : OfEnding(name);

        // Base64 spells a short word now and then, and ends with an equals sign.
        return certainty != Certainty.None && Randomness.IsToken(name) ? Certainty.None : certainty;
    }

    public static bool NamesPassword(ReadOnlySpan<char> name) =>
        name.Contains("pass", StringComparison.OrdinalIgnoreCase)
        || Words.Last(name).Is("pw")
        || Words.Last(name).Is("psw")
        || EndOfPassword(name) > 0;

    public static bool IsFact(ReadOnlySpan<char> name) => Facts.Contains(Words.Last(name));

    // An environment variable spells the key "ConnectionStrings:EventStore" with two underscores.
    static bool IsInPluralSection(ReadOnlySpan<char> name)
    {
        var section = name[..Math.Max(0, name.LastIndexOf("__"))];
        return section is [.., 's' or 'S'] && CommonNames.EndOfMatch(section) == section.Length;
    }

    static Certainty OfSensitiveWord(ReadOnlySpan<char> name, int end)
    {
        var rest = name[end..];
        if (IsFact(rest))
        {
            return Certainty.None;
        }

        while (Forms.Contains(Words.Last(rest)))
        {
            rest = Words.WithoutLast(rest);
        }

        return Words.TrimEnd(rest).IsEmpty && !Verbs.Contains(Words.First(name)) ? Certainty.Certain : Certainty.Likely;
    }

    static Certainty OfEnding(ReadOnlySpan<char> name)
    {
        var last = Words.Last(name);
        var qualifier = Words.Last(Words.WithoutLast(name));
        var isVariable = name.Contains('_') && !name.ContainsAny(Characters.SmallLetter);
        if (last is "PAT" && isVariable)
        {
            return Certainty.Certain;
        }

        foreach (var (certainty, phrases) in Endings)
        {
            if (EndsWithAny(name, phrases))
            {
                return certainty;
            }
        }

        if (qualifier.IsEmpty)
        {
            return last.Is("key") || last.Is("code") ? Certainty.InUrl : Certainty.None;
        }

        return last.Is("key") ? OfKey(qualifier, isVariable) : Certainty.None;
    }

    static Certainty OfKey(ReadOnlySpan<char> qualifier, bool isVariable)
    {
        if (Lookups.Contains(qualifier))
        {
            return Certainty.None;
        }

        if (Services.Contains(qualifier))
        {
            return isVariable ? Certainty.Certain : Certainty.IfRandom;
        }

        return isVariable ? Certainty.IfRandom : Certainty.IfEncoded;
    }

    /// <returns>Where a word for "password" ends that the common names do not know, or 0.</returns>
    static int EndOfPassword(ReadOnlySpan<char> name)
    {
        if (EndsWithAny(name, PasswordPhrases))
        {
            return name.Length;
        }

        for (var end = name.Length; end > 1; end--)
        {
            var endsWord = Words.BreaksAt(name, end) || !char.IsAscii(name[end - 1]);
            if (endsWord && EndsWithPassword(name[..end]))
            {
                return IsFact(Words.First(name[end..])) ? 0 : end;
            }
        }

        return 0;
    }

    static WordList Phrases(string list) => new(list.Split(',', StringSplitOptions.TrimEntries));

    static bool EndsWithAny(ReadOnlySpan<char> name, WordList phrases)
    {
        foreach (var phrase in phrases.EndingLike(name))
        {
            if (Words.EndsWith(name, phrase))
            {
                return true;
            }
        }

        return false;
    }

    static bool EndsWithPassword(ReadOnlySpan<char> name)
    {
        // A random id may end with "pwD", and a word does not.
        if (name is [.., >= 'a' and <= 'z', >= 'A' and <= 'Z'])
        {
            return false;
        }

        foreach (var word in Passwords.EndingLike(name))
        {
            if (name.Length >= word.Length && Words.AreAlike(name[^word.Length..], word))
            {
                return true;
            }
        }

        return false;
    }
}
