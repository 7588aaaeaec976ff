using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;

namespace Redacted.Analysis.Flow;

/// <summary>
/// Follows a secret into the exception of a parser that fails on it, as far as the method's own handlers.
/// <code>
/// try { int.Parse(pin); } catch (Exception e) { }   // e.Message quotes the pin.
/// </code>
/// </summary>
static class ParserExceptions
{
    static readonly AccessPath Message = new(nameof(Exception.Message), IsPrinted: true);

    public static void Throw(Propagation flow, Use input, Taint taint)
    {
        var call = input.User;
        if (!call.Graph.Method.Body.HasExceptionHandlers || !LibraryCalls.MayQuoteInput(call.Method!))
        {
            return;
        }

        var isText = input.ParameterType.Name is "String" or "ReadOnlySpan`1";
        var quotes = isText && LibraryCalls.QuotesInput(call.Method!);
        var handlers = call.Graph.Values.Where(value =>
            value.Kind == ValueKind.Caught && value.Block.Guarded!.Contains(call.Block)
        );
        foreach (var caught in handlers)
        {
            var place = quotes && CatchesParseErrors(caught) ? AccessPath.QuotedInput : Message;
            flow.Add(caught, taint.AtMost(Strength.Content).At(place));
        }
    }

    static bool CatchesParseErrors(Value caught) =>
        TypeOf(caught)?.Name
            is null
                or nameof(Exception)
                or nameof(SystemException)
                or nameof(FormatException)
                or nameof(ArgumentException);

    // A handler with a filter names no type. Its filter starts with a test of the type.
    static TypeReference? TypeOf(Value caught)
    {
        var start = caught.Block.Instructions[0];
        var handlers = caught.Graph.Method.Body.ExceptionHandlers;
        return start.OpCode.Code == Code.Isinst && handlers.Any(handler => handler.FilterStart == start)
            ? (TypeReference)start.Operand
            : handlers.FirstOrDefault(handler => handler.HandlerStart == start)?.CatchType;
    }
}
