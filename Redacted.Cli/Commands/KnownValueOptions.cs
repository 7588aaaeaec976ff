using System.Collections;
using System.CommandLine;
using System.IO.Enumeration;
using Redacted.Cli.Reading;
using Redacted.Cli.Selecting;

namespace Redacted.Cli.Commands;

/// <summary>
/// The options that name secrets by their value. A leak test that looked for nothing would pass, so each must give one.
/// </summary>
sealed class KnownValueOptions
{
    readonly Option<string[]> files = new("--secrets-file")
    {
        Description = "A file with one secret on each line, to find in any encoding. Repeatable.",
        HelpName = "file",
    };

    readonly Option<string[]> variables = new("--secrets-from-env")
    {
        Description = "Also find the values of the environment variables that match, such as *_PASSWORD. Repeatable.",
        HelpName = "pattern",
    };

    public KnownValueOptions(Command command)
    {
        command.Add(files);
        command.Add(variables);
    }

    /// <summary>Adds the values to <see cref="KnownSecrets"/>, for the life of the process.</summary>
    /// <returns>What is wrong, or null.</returns>
    public string? Apply(ParseResult parsed, Exclusions exclusions)
    {
        foreach (var path in parsed.GetValue(files) ?? [])
        {
            try
            {
                AddLinesOf(path);
                exclusions.AddFile(path);
            }
            catch (Exception exception) when (Errors.IsOfInput(exception))
            {
                return $"{path}: {Errors.Describe(exception, path)}";
            }
        }

        try
        {
            Array.ForEach(parsed.GetValue(variables) ?? [], AddVariables);
            return null;
        }
        catch (InvalidDataException exception)
        {
            return exception.Message;
        }
    }

    static void AddLinesOf(string path)
    {
        var file = TextFile.Read(path, mostMegabytes: 16);
        if (file.EncodingFault is not null || string.IsNullOrWhiteSpace(file.Text))
        {
            throw new InvalidDataException(file.EncodingFault ?? "it has no values");
        }

        var lines = file.Text.Split(["\r\n", "\n", "\r"], StringSplitOptions.TrimEntries);
        foreach (var (index, value) in lines.Index().Where(line => line.Item.Length > 0))
        {
            if (KnownSecrets.FaultOf(value) is { } fault)
            {
                throw new InvalidDataException($"the value at line {index + 1} {fault}. Take it out, or plant another");
            }

            Add(value, $"{path}, line {index + 1}");
        }
    }

    // A pattern also meets variables that are not meant, so one that is of no use is only noted.
    static void AddVariables(string pattern)
    {
        var matching = Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .Select(entry => (Name: (string)entry.Key, Value: (string?)entry.Value ?? ""))
            .Where(variable => FileSystemName.MatchesSimpleExpression(pattern, variable.Name, ignoreCase: true))
            .OrderBy(variable => variable.Name, StringComparer.Ordinal);
        var hasValue = false;
        foreach (var (name, value) in matching)
        {
            if (KnownSecrets.FaultOf(value) is { } fault)
            {
                Errors.Note($"the variable {name} is not looked for: its value {fault}.");
                continue;
            }

            Add(value, name);
            hasValue = true;
        }

        if (!hasValue)
        {
            throw new InvalidDataException($"no environment variable that matches '{pattern}' has a value to look for");
        }
    }

    static void Add(string value, string label)
    {
        if (KnownSecrets.TryAdd(value, label) is null)
        {
            throw new InvalidDataException($"there are more than {KnownSecrets.Most} values, the limit");
        }
    }
}
