using Redacted;
using Redacted.CompilerServices;

namespace AssemblyToProcess;

/// <summary>It has the entries that the weaver records for a type whose text it leaves as it is.</summary>
[HiddenMember("ToString()", "<login>", 0, 0, false, (int)Sensitivity.Sensitive, 3)]
[HiddenMember("Hash", "***", 0, 0, false, (int)Sensitivity.Sensitive, 3)]
public class HashedLogin
{
    public string Name { get; } = "ada";

    public string Hash { get; } = "hunter2";

    public override string ToString() => $"#{Hash}";
}

/// <summary>An entity that EF Core can make a lazy-loading proxy of.</summary>
public class Guest
{
    public int Id { get; set; }

    public virtual string Nick { get; set; } = "";

    [Redacted]
    public virtual string Answer { get; set; } = "";

    public virtual Guest? Companion { get; set; }

    public override string ToString() => $"{Nick}:{Answer}";
}
