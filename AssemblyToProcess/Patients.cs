using Redacted;

namespace AssemblyToProcess;

/// <summary>It has no text of its own, so only a host that reads members shows them.</summary>
public class Pay
{
    public string Holder { get; set; } = "";

    public string Note { get; set; } = "";

    [Redacted]
    public string Card { get; set; } = "";
}

/// <summary>A copy of it cannot hold the mask of its marked number.</summary>
public record Inpatient(int Id, string Diagnosis, [Redacted] int Locker, [Redacted] string Code);

public class Basket : IEnumerable<string>
{
    public string Owner { get; set; } = "";

    [Redacted]
    public string Voucher { get; set; } = "";

    public IEnumerator<string> GetEnumerator()
    {
        yield return Voucher;
    }

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}

public class Metered
{
    public int Reads { get; private set; }

    [Redacted]
    public string Reading => $"hunter{++Reads}";
}
