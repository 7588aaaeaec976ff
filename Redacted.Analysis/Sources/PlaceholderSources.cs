using Redacted.Analysis.Flow;
using Redacted.Analysis.Graphs;
using Redacted.Analysis.Libraries;
using Redacted.Analysis.Marks;
using Redacted.Analysis.Metadata;
using Redacted.Names;

namespace Redacted.Analysis.Sources;

/// <summary>Makes a source of the argument for <c>{Password}</c>, in that log call alone.</summary>
sealed class PlaceholderSources(Solver solver, LogSinks sinks, ValueMarks marks, ValueSources sources)
{
    public void Seed()
    {
        var methods = solver.Index.Templates.Where(template =>
            Templates.NamesIn(template.Text).Any(name => CommonNames.IsMatch(name))
        );
        var calls = methods
            .Select(template => template.Method)
            .Distinct()
            .SelectMany(method => solver.Index.GraphOf(method).Values)
            .Where(value => value.Method is not null)
            .ToList();
        var direct = calls.Where(call => sinks.KindOf(call.Method!) == SinkKind.Log).SelectMany(Templates.Of);
        foreach (var placeholder in calls.Exists(LogSinks.Defines) ? direct.Concat(OfDefinedMessages()) : direct)
        {
            Seed(placeholder);
        }
    }

    // LoggerMessage.Define has the template, and the call of its delegate has the arguments, after the logger.
    IEnumerable<Placeholder> OfDefinedMessages() =>
        from call in solver.Index.CallsNamed(name => name == nameof(Action.Invoke), LogSinks.TakesLogger)
        from definition in sinks.DefinitionsOf(call)
        from template in definition.Operands.Select(operand => operand.Literal).OfType<string>()
        from placeholder in Templates.Pair(template, call.Inputs.Skip(2))
        select placeholder;

    void Seed(Placeholder placeholder)
    {
        // An object goes by the names of its own members.
        var value = placeholder.Argument.Value;
        var kind = solver.Universe.Kinds.Of(solver.Universe.Kinds.InnermostOf(value.ObjectType));
        var isText = kind is TypeKind.Text or TypeKind.Scalar || value.ObjectType?.MetadataType == MetadataType.Object;
        if (
            isText
            && !value.Originals().All(origin => origin.IsConstant)
            && marks.OfPlaceholder(placeholder.Name, value.ObjectType, value.Graph.Owner) is { } hiding
        )
        {
            var taint = sources.TaintOf($"{{{placeholder.Name}}}", placeholder.Name, hiding, isListed: false);
            solver.Add(placeholder.Argument, taint with { Source = taint.Source! with { IsSpecific = false } });
        }
    }
}
