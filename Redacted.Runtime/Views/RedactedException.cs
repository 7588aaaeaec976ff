using System.Diagnostics;
using System.Reflection;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>
/// A view of an exception that cannot be copied. Where a class can be made, it has the name of the original's, and that
/// one's properties. Its texts are the original's, so what an override keeps back stays out.
/// </summary>
class RedactedException(string message, Exception? inner) : Exception(message, inner), IView
{
    static readonly FieldInfo[] FrameFields = Array.FindAll(typeof(Exception).GetFields(Storage.Declared), field =>
        field.Name is "_stackTrace" or "_dynamicMethods"
    );

    ExceptionNode node = null!;
    Entry[] members = [];

    /// <summary>Whether nothing but the message may be taken from the original.</summary>
    bool isWithheld;

    public override string? StackTrace => node.HasOwnStackTrace ? OwnStackTrace() : RecordedStackOf(node.Exception);

    public static RedactedException Of(ExceptionNode node, Exception? inner, Translator values)
    {
        var shown = Array.FindAll(node.Own, own => !own.IsOmitted && !own.Member!.IsField);
        var view = Create(node, Array.ConvertAll(shown, own => own.Member!.Name), node.Message, inner);
        view.members = Array.ConvertAll(shown, own => new Entry(own.Member!.Name, () => values.ValueOf(own, null)));
        view.isWithheld = node.Shape.Plan.OwnText is not null || node.Message == node.Walk.Policy.Mask;
        if (!view.isWithheld)
        {
            view.HelpLink = node.Exception.HelpLink is { } link ? node.RedactText(link) : null;
            view.Source = node.Exception.Source;
        }

        return view;
    }

    /// <summary>For an exception that could not be judged.</summary>
    public static RedactedException Masking(ExceptionNode node, string message)
    {
        var view = Create(node, [], message, null);
        view.isWithheld = true;
        return view;
    }

    public override string ToString()
    {
        if (!isWithheld)
        {
            return node.Walk.InContext(() => node.Text);
        }

        var heading = GetType() == typeof(RedactedException) ? Message : $"{node.Shape.Type}: {Message}";
        return node.HasOwnToString ? heading : heading + UsualRest();
    }

    protected object? Read(int index) => node.Walk.InContext(() => members[index].Value);

    static RedactedException Create(ExceptionNode node, string[] names, string message, Exception? inner)
    {
        var view = Mirrors.OfException(node.Shape.Type, names, message, inner)
            ?? new RedactedException($"{node.Shape.Type}: {message}", inner);
        view.node = node;
        view.HResult = node.Exception.HResult;

        // Error trackers read the frames with new StackTrace(exception), which goes by these fields.
        foreach (var frames in node.HasOwnStackTrace ? [] : FrameFields)
        {
            frames.SetValue(view, frames.GetValue(node.Exception));
        }

        return view;
    }

    // Native AOT may not show an override, so there the property is not asked.
    static string? RecordedStackOf(Exception original)
    {
        if (Storage.IsVisible)
        {
            return original.StackTrace;
        }

        var trace = new StackTrace(original, fNeedFileInfo: true);
        return trace.FrameCount > 0 ? trace.ToString().TrimEnd() : null;
    }

    string? OwnStackTrace() =>
        !isWithheld && node.Exception.StackTrace is { } text ? node.Walk.InContext(() => node.RedactText(text)) : null;

    string UsualRest() =>
        (InnerException is null ? "" : $"{Environment.NewLine} ---> {InnerException}")
        + (StackTrace is { } stack ? Environment.NewLine + stack : "");
}
