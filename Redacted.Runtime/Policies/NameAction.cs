namespace Redacted;

/// <summary>What happens to a value whose name is sensitive.</summary>
public enum NameAction
{
    /// <summary>The mask takes its place.</summary>
    Mask = 0,

    /// <summary>It is left out, with its name. In a message's text, the mask takes its place.</summary>
    Remove = 1,
}
