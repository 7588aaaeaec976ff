using System.Collections;
using System.Globalization;
using Redacted.Policies;
using Redacted.Shapes;

namespace Redacted.Walking;

/// <summary>
/// The hidden members of an object, at any depth. A host's text or copy of that object has lost its types, and is
/// judged by these names and values. Collecting them runs no getter: of what one would give, the declared type is known.
/// </summary>
sealed class HiddenContent
{
    const int MostTypes = 1000;

    readonly HashSet<Type> types = [];
    readonly Dictionary<string, (Hiding Hiding, string Mask)> members = [];
    readonly HashSet<Branch> seen = [];
    readonly List<object?> marked = [];
    readonly List<object?> named = [];
    readonly List<object> unvisited = [];

    /// <summary>The texts of what a name hides, which no weaver has masked in the object's own text.</summary>
    public string[] NamedValues => field ??= [.. named.SelectMany(TextsOf).Distinct()];

    public string[] Values => field ??= [.. marked.SelectMany(TextsOf).Union(NamedValues)];

    public static HiddenContent Of(Policy policy, params IEnumerable<object?> values)
    {
        var walk = new Walk(policy.Unreported());
        return new HiddenContent().Add(values.Select(value => walk.Visit(value)));
    }

    public static HiddenContent Of(Node node) => new HiddenContent().Add([node]);

    public static HiddenContent Of(IEnumerable<Field> fields)
    {
        var content = new HiddenContent();
        return content.Add([.. fields.Select(field => content.Add(field, null)).OfType<Node>()]);
    }

    /// <summary>The texts in which a value could show: its own, or those of its items.</summary>
    public static string[] TextsOf(object? value)
    {
        try
        {
            return [.. ReadTexts(value)];
        }
        catch (Exception)
        {
            // What cannot be printed is in no text.
            return [];
        }
    }

    static IEnumerable<string> ReadTexts(object? value)
    {
        IEnumerable<object?> parts = value switch
        {
            null or bool or ISecret => [],
            char[] letters => [new string(letters)],
            byte[] bytes => [Convert.ToBase64String(bytes), Convert.ToHexString(bytes)],
            IEnumerable items and not string when Shape.Of(value.GetType()).IsStoredCollection => items.Cast<object?>(),
            _ => [value],
        };
        return parts
            .Where(part => part is string or IFormattable || (part is not null && Shape.Of(part.GetType()).HasOwnText))
            .SelectMany(part => part is IFormattable number ? BothCultures(number) : [part!.ToString()])
            .OfType<string>()
            .Where(text => text.Length > 0)
            .Distinct();
    }

    /// <summary>Whether the walk's limits ended the collecting where a name could hide more.</summary>
    public bool MayLackNamedValues(NameRules names) => unvisited.Count > 0 && Unvisited.MayHoldNamed(unvisited, names);

    /// <summary>How a plan hides a member of this name, in any of the objects.</summary>
    public Hiding? HidingOf(string? name) =>
        name is not null && members.TryGetValue(name, out var member) ? member.Hiding : null;

    public string MaskOf(string name) => members[name].Mask;

    /// <returns>The same text when it holds none of the hidden values.</returns>
    public string MaskValuesIn(string text, string mask) => new TextEdit(text).ReplaceAll(Values, mask).ToString();

    static string?[] BothCultures(IFormattable value) =>
        [value.ToString(null, CultureInfo.InvariantCulture), value.ToString()];

    HiddenContent Add(IEnumerable<Node> roots)
    {
        var pending = new Stack<Node>(roots);
        while (pending.TryPop(out var node))
        {
            if (node is Branch branch && seen.Add(branch))
            {
                foreach (var part in Open(branch).OfType<Node>())
                {
                    pending.Push(part);
                }
            }
        }

        return this;
    }

    IEnumerable<Node?> Open(Branch branch)
    {
        // No weaver has masked this object's text, which its holder's text may quote.
        if (branch.Shape.Plan.OwnText is not null)
        {
            named.Add(branch.Original);
        }

        if (branch is ExceptionNode exception)
        {
            return [.. exception.Own.Concat(exception.Data).Select(field => Add(field, branch)), .. exception.Inner];
        }

        if (branch is CollectionNode { Shape.IsStoredCollection: false })
        {
            AddDeclared(branch.Shape.ItemType);
            return [];
        }

        if (branch is CollectionNode { IsCutShort: true })
        {
            unvisited.Add(branch.Original);
        }

        return branch.Fields.Select(field => Add(field, branch));
    }

    /// <returns>The node to go on with, if there is one.</returns>
    Node? Add(Field field, Branch? owner)
    {
        if (field.Member is { IsSecret: true } member)
        {
            var value = member.IsStored ? field.Value : null;
            AddMember(member, field.IsRevealed || !member.IsStored || member.Hiding is null ? null : field.Node.Text);
            marked.Add(value);
            return null;
        }

        if (field.IsPlainlyHidden)
        {
            // A text that the object has made can be searched for a getter's value only once that is known.
            var isInText = owner is { Shape.HasOwnText: true } && owner.Shape.TextSources.Contains(field.Key);
            named.Add(field.IsStored || isInText ? field.Value : null);
            return null;
        }

        if (!field.IsStored)
        {
            AddDeclared(field.Member!.Type);
            return null;
        }

        if (field.Node == Leaf.TooMany || field.Node == Leaf.TooDeep)
        {
            unvisited.Add(field.Value!);
        }

        return field.Node;
    }

    void AddMember(Member member, string? text)
    {
        var hiding = member.Hiding ?? Hiding.Unknown;
        var mask = text ?? hiding.Mask;

        // Two objects may have a member of this name, and the partial mask of one is wrong for the other.
        var conflicts = members.TryGetValue(member.Name, out var earlier) && earlier.Mask != mask;
        members[member.Name] = (
            earlier.Hiding?.IsOmitted == true ? earlier.Hiding : hiding,
            conflicts ? hiding.Mask : mask
        );
    }

    void AddDeclared(Type? type)
    {
        if (type is null || Kinds.IsLeaf(type) || types.Count > MostTypes || !types.Add(type))
        {
            return;
        }

        // The framework's types hold a type of the user's only as an argument.
        foreach (var part in type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments)
        {
            AddDeclared(part);
        }

        foreach (var member in Kinds.IsFrameworks(type) ? [] : Shape.Of(type).Members)
        {
            if (member.IsSecret)
            {
                AddMember(member, null);
            }
            else
            {
                AddDeclared(member.Type);
            }
        }
    }
}
