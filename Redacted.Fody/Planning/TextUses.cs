using Redacted.Fody.Flow;
using Redacted.Fody.Metadata;

namespace Redacted.Fody.Planning;

/// <summary>Follows one read forward, to see that it goes straight into text, and what must change on the way once it is a string.</summary>
sealed class TextUses(ValueGraph graph)
{
    readonly ILookup<Value, (Value User, int Index)> uses = graph
        .Values.SelectMany(user => user.Operands.Select((operand, index) => (operand, use: (user, index))))
        .ToLookup(pair => pair.operand, pair => pair.use);

    /// <summary>What the compiler's code takes the value for at some point.</summary>
    enum Form
    {
        Refused,

        /// <summary>It has reached the text, or a test for null.</summary>
        Done,

        String,
        Object,

        /// <summary>Its own type, which a string does not fit.</summary>
        Typed,

        Address,
    }

    /// <returns>Null when the value has any other use.</returns>
    public List<TextEdit>? EditsFor(Value read)
    {
        var edits = new List<TextEdit>();
        var reachesText = false;
        var seen = new HashSet<Value>();
        var pending = new Stack<(Value, Form)>();
        pending.Push((read, FormOf(read.Type!)));
        while (pending.Count > 0)
        {
            var (value, form) = pending.Pop();
            foreach (var (user, index) in uses[value])
            {
                var (next, edit) = Step(value, form, user, index);
                if (next == Form.Refused)
                {
                    return null;
                }

                edits.AddRange(edit is { } kind ? [new TextEdit(user.Instruction!, kind)] : []);
                reachesText |=
                    next == Form.Done
                    && edit != TextEditKind.HasValue
                    && user.Instruction!.OpCode.FlowControl != FlowControl.Cond_Branch;
                if (next != Form.Done && seen.Add(user))
                {
                    pending.Push((user, next));
                }
            }
        }

        return reachesText ? edits : null;
    }

    static Form FormOf(TypeReference type) =>
        type.MetadataType switch
        {
            MetadataType.String => Form.String,
            MetadataType.Object => Form.Object,
            MetadataType.ByReference => Form.Address,
            _ => Form.Typed,
        };

    static (Form, TextEditKind?) Step(Value value, Form form, Value user, int index)
    {
        var fits = form is Form.String or Form.Object;
        var isReference = form == Form.Typed && value.Type is { IsValueType: false, IsGenericParameter: false };
        return (user.Kind, user.Code) switch
        {
            (ValueKind.Assignment, _) when (fits || isReference) && FormOf(user.Type!) is Form.String or Form.Object =>
                (fits ? form : Form.Object, null),
            (ValueKind.Assignment, _) when form == Form.Typed && user.Variable is VariableDefinition => (
                form,
                TextEditKind.Store
            ),
            (ValueKind.Load, _) when form == Form.Typed => (
                Variables.IsAddress(user.Instruction!) ? Form.Address : form,
                TextEditKind.Load
            ),
            (ValueKind.Load, _) when !Variables.IsAddress(user.Instruction!) => (form, null),
            (ValueKind.Merge, _) when fits || user.Operands.Count == 1 => (form, null),
            (ValueKind.Merge, _) when isReference && user.Variable is null => (Form.Object, null),
            (_, Code.Box) when form == Form.Typed => (Form.Object, TextEditKind.Drop),
            (_, Code.Ldobj or (>= Code.Ldind_I1 and <= Code.Ldind_Ref)) when form == Form.Address => (
                user.Type is null ? Form.Typed : FormOf(user.Type),
                TextEditKind.Drop
            ),
            (_, Code.Brtrue or Code.Brtrue_S or Code.Brfalse or Code.Brfalse_S) when fits || isReference => (
                Form.Done,
                null
            ),
            (_, Code.Ret) when form == Form.String => (Form.Done, null),

            // The arguments of a call with "params".
            (_, Code.Stelem_Ref or Code.Stind_Ref)
                when index == user.Operands.Count - 1
                    && (
                        form == Form.String
                        || user.Operands[0].Type is TypeSpecification { ElementType.MetadataType: MetadataType.Object }
                    ) => (Form.Done, null),
            (_, Code.Call or Code.Callvirt or Code.Newobj) => Call(
                (MethodReference)user.Instruction!.Operand,
                form,
                isReference,
                user.Code == Code.Newobj ? index + 1 : index
            ),
            _ => (Form.Refused, null),
        };
    }

    static (Form, TextEditKind?) Call(MethodReference method, Form form, bool isReference, int index)
    {
        var owner = method.DeclaringType;
        if (method.HasThis && index == 0)
        {
            return (owner.Name, method.Name) switch
            {
                ("Object" or "String", "ToString") when form is Form.String or Form.Object => (Form.String, null),
                ("StringBuilder", _) when method.HasParameters => (Form.Refused, null),
                (_, "ToString") when form is Form.Typed or Form.Address => (Form.String, TextEditKind.Drop),
                ("Nullable`1", "get_HasValue") => (Form.Done, TextEditKind.HasValue),
                ("Nullable`1", "GetValueOrDefault" or "get_Value") when !method.HasParameters => (
                    Form.Typed,
                    TextEditKind.Drop
                ),
                _ => (Form.Refused, null),
            };
        }

        // Concatenation with a char goes through spans.
        if (owner.Is("System", "String") && method.Name == "op_Implicit")
        {
            return (Form.String, null);
        }

        if (owner.Is("System", "ReadOnlySpan`1") && method.Name == ".ctor" && form == Form.Address)
        {
            return (Form.String, TextEditKind.SpanOfString);
        }

        var position = index - (method.HasThis ? 1 : 0);
        if (!TakesAsText(method, position))
        {
            return (Form.Refused, null);
        }

        var expected = Generics.Substitute(method.Parameters[position].ParameterType, owner, method);
        return form == Form.String
            || (expected.MetadataType == MetadataType.Object && (form == Form.Object || isReference))
                ? (Form.Done, null)
            : form != Form.Typed ? (Form.Refused, null)
            : method.Name == "Append" ? (Form.Done, TextEditKind.AppendString)
            : method.Name == "AppendFormatted" && method.IsGenericInstance ? (Form.Done, TextEditKind.FormatString)
            : (Form.Refused, null);
    }

    static bool TakesAsText(MethodReference method, int position)
    {
        if (KnownCalls.IsInterpolation(method.DeclaringType))
        {
            return method.Name == "AppendFormatted" && position == 0;
        }

        return (method.DeclaringType.Is("System", "String") || method.DeclaringType.Is("System.Text", "StringBuilder"))
            && method.Name switch
            {
                "Concat" or "Join" or "AppendJoin" => true,
                "Append" or "AppendLine" => method.Parameters.Count == 1,

                // The format itself is not text: a brace in the mask would break it.
                "Format" or "AppendFormat" => position > 0
                    && method.Parameters[position].ParameterType.MetadataType == MetadataType.Object,
                _ => false,
            };
    }
}
