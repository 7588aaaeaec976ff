using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Metadata;
using Redacted.Names;

namespace Redacted.Analysis.Derivation;

/// <summary>
/// Says which reads give back a secret that lies at some unknown place inside an object. Only their names can tell.
/// <code>
/// var settings = new SqlConnectionStringBuilder(secret);
/// settings.Password;  settings["Pwd"];   // These may be the secret,
/// settings.DataSource;                   // and this is not.
/// </code>
/// </summary>
sealed class InsideReads(Solver solver)
{
    Universe Universe => solver.Universe;

    public Next Visit(Use use, Taint taint)
    {
        var user = use.User;

        // What was serialized from hidden members comes back into hidden members.
        if (taint is { Path: null, Source.IsSerialized: true } && IsParsedIntoUsersType(user))
        {
            solver.AddAsFits(user, taint.Within(new Step.Inside(IsPrinted: false)).Through(user));
            return Next.Stop;
        }

        if (
            use.Index == 0
            && taint.Path?.First is Step.Inside
            && user.MayFollow(taint.Since)
            && GivesSecret(user, taint)
        )
        {
            // A setting that is fetched by its key, or enumerated, is a piece of what the object was made with.
            var isMember = MemberAccess.ReadBy(user) is not null;
            TakeOut(user, taint.AtMost(isMember || !taint.IsGuess ? Strength.Content : Strength.Piece).Through(user));
        }

        return Next.Continue;
    }

    bool IsParsedIntoUsersType(Value call) =>
        call.Method is { } method
        && Conventions.Deserializers.Contains(method.Name)
        && solver.Dispatch.IsUnread(call)
        && TypeKinds.Unwrapped(call.Type) is { } type
        && Universe.MayHavePlan(type);

    static bool GivesSecret(Value read, Taint taint)
    {
        // A member that is a Secret<T> masks itself, until the user reveals it.
        if (read.Type?.Is("Redacted", "Secret`1") == true)
        {
            return false;
        }

        if (
            MemberAccess.ReadBy(read)?.Name is { } member
            && (CommonNames.IsMatch(member) || member == taint.Source?.Member)
        )
        {
            return true;
        }

        if (read is not { Method: { } method, Receiver: not null })
        {
            return false;
        }

        // A key that is no constant may be any.
        var isLookup =
            method.Name is "get_Item" or "TryGetValue" && read.Operands[1].Type?.MetadataType == MetadataType.String;
        return isLookup
            ? read.Operands[1].Literal is not { } key || CommonNames.IsMatch(key)
            : Conventions.Accessors.Contains(method.Name) && !method.DeclaringType.Is("Redacted", "Secret`1");
    }

    /// <summary>The secret comes back as text or data. Any other object that comes back still only has it inside.</summary>
    void TakeOut(Value read, Taint taint)
    {
        if (
            read.Method is not null
            && read.Inputs.Last() is { Position: > 0, ParameterType.IsByReference: true } output
        )
        {
            solver.Mutations.Mutate(output.Value, taint.At(null), read);
        }
        else if (TypeKinds.Unwrapped(read.Type) is { } type && !Universe.MayHavePlan(type))
        {
            var isText =
                Universe.Kinds.Of(type) is not (TypeKind.Data or TypeKind.Service)
                || type.MetadataType == MetadataType.Object;
            var isContent =
                isText || Universe.Kinds.OverridesToString(type) || KnownTypes.DisposableData.Covers(type, Universe);
            solver.AddAsFits(read, taint.At(isContent ? null : new AccessPath(new Step.Inside(IsPrinted: false))));
        }
    }
}
