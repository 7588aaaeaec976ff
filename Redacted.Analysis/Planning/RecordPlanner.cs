using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Planning;

/// <summary>Lays out the new <c>PrintMembers</c> and <c>ToString</c> of a record.</summary>
sealed class RecordPlanner(Universe universe, RecordLayouts layouts)
{
    public RecordPlan? Plan(TypePlan type)
    {
        if (RecordLayouts.PrintMembersOf(type.Type) is not { } printMembers)
        {
            return null;
        }

        var toString = CompilersToString(type.Type);
        if (!layouts.IsCompilers(printMembers) || layouts.Of(printMembers) is not { } layout)
        {
            return null;
        }

        var own = SlotsOf(layout, Generics.Self(type.Type), type);
        var (inherited, outerCall) = Inherited(type, layout);
        var all = inherited.Concat(own).ToList();

        // The base's PrintMembers serves, unless this record treats one of the base's members differently.
        MembersPlan? members = null;
        if (inherited.Any(slot => slot.Treatment != type.Base!.TreatmentOf(slot.Member.Name)))
        {
            members = new MembersPlan(printMembers, outerCall, all);
        }
        else if (MasksAny(own))
        {
            members = new MembersPlan(printMembers, layout.BaseCall, own);
        }

        TextPlan? text = null;
        var knowsWholeText = toString is not null && outerCall is null && !type.Type.IsAbstract;
        if (knowsWholeText && MasksAny(all) && layouts.TypeNameIn(toString!) is { } typeName)
        {
            text = new TextPlan(toString!, typeName, all);
        }

        return members is null && text is null ? null : new RecordPlan(members, text);
    }

    static bool MasksAny(List<Slot> slots) => slots.Exists(slot => slot.Treatment is not null);

    MethodDefinition? CompilersToString(TypeDefinition type)
    {
        var toString = type.Methods.FirstOrDefault(PrintingMethods.IsToString);
        return toString is not null && layouts.IsCompilers(toString) ? toString : null;
    }

    /// <returns>The record's printing method that has the compiler's attribute and not its code, or null.</returns>
    public MethodDefinition? UnrecognisedMethodOf(TypeDefinition type)
    {
        if (RecordLayouts.PrintMembersOf(type) is not { } printMembers)
        {
            return null;
        }

        if (CompilersToString(type) is { } toString && layouts.TypeNameIn(toString) is null)
        {
            return toString;
        }

        return layouts.IsCompilers(printMembers) && layouts.Of(printMembers) is null ? printMembers : null;
    }

    /// <returns>
    /// The members that bases in this assembly print with the compiler's code, and the call to the first base that does
    /// not.
    /// </returns>
    (List<Slot> Slots, MethodReference? OuterCall) Inherited(TypePlan type, RecordLayout layout)
    {
        var slots = new List<Slot>();
        var owner = Generics.Self(type.Type);
        while (layout.BaseCall is { } call)
        {
            owner = Generics.Substitute(call.DeclaringType, owner);
            if (
                universe.Resolve(call) is not { } method
                || method.Module != universe.Module
                || !layouts.IsCompilers(method)
                || layouts.Of(method) is not { } above
            )
            {
                return (slots, Generics.On(call, owner));
            }

            slots.InsertRange(0, SlotsOf(above, owner, type));
            layout = above;
        }

        return (slots, null);
    }

    static List<Slot> SlotsOf(RecordLayout layout, TypeReference owner, TypePlan type) =>
        layout.Members.ConvertAll(member => new Slot(member, owner, type.TreatmentOf(member.Name)));
}
