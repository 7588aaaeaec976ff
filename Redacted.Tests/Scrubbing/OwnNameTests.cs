namespace Redacted.Tests.Scrubbing;

public class OwnNameTests
{
    static readonly string[] Pieces =
    [
        "gift",
        "Gift",
        "voucher",
        "VOUCHER",
        "Vou",
        "cher",
        "dob",
        "c",
        "Größe",
        "_",
        "-",
        ".",
        ":",
        " ",
        "=",
        "=x1",
        "\"",
        "\":\"x\"",
        "%56",
        "\\u0056",
        "oucher",
        "<",
        ">",
        ",",
        "\n",
    ];

    /// <summary>
    /// A regular expression among the names has every word read, which the quick way must agree with.
    /// </summary>
    [Test]
    public void A_name_is_found_as_if_every_word_were_read(
        [Values("*Voucher", "gift_voucher", "Gift*cher", "dob", "c", "größe", "Gift:*")] string name
    )
    {
        var quick = new LogRedactor(new() { Names = [name] });
        var thorough = new LogRedactor(new() { Names = [name], NamePatterns = ["^never$"] });
        var random = new Random(1);
        var texts = Enumerable
            .Range(0, 5000)
            .Select(_ => string.Concat(random.GetItems(Pieces, random.Next(2, 8))) + "=a1")
            .ToList();
        Assert.That(texts.Where(text => quick.RedactText(text) != thorough.RedactText(text)), Is.Empty);
        Assert.That(texts.Where(text => quick.RedactText(text) != text), Is.Not.Empty);
    }
}
