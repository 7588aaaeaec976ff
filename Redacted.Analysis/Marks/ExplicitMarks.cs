using Redacted.Analysis.Configuration;
using Redacted.Analysis.Diagnostics;
using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Marks;

/// <summary>Collects the marks and opt-outs that stand in one type's own source.</summary>
sealed class ExplicitMarks(TypeMarks marks, MarkAttributes attributes, List<Diagnostic> diagnostics)
{
    readonly Dictionary<string, Place> places = [];

    /// <summary>Where a mark stands, the most specific first.</summary>
    enum Place
    {
        Member,
        BackingField,
        Parameter,
        ByName,
        MetadataClass,
        OtherAttribute,
    }

    TypeDefinition Type => marks.Type;

    public void Read()
    {
        foreach (var member in marks.Declared.Values)
        {
            ReadMember(member.Name, member.Property, Place.Member);
            ReadMember(member.Name, member.Field, member.Property is null ? Place.Member : Place.BackingField);
        }

        foreach (var property in Type.Properties)
        {
            if (property.HasParameters && property.CustomAttributes.Any(MarkAttributes.IsRedacted))
            {
                diagnostics.Add(Catalog.IndexerMarkHidesNothing(Type, property.Name));
            }
        }

        foreach (var method in Type.Methods)
        {
            if (method.HasParameters)
            {
                ReadParameters(method);
            }
        }

        foreach (var attribute in Type.CustomAttributes)
        {
            if (MarkAttributes.IsRedactedMember(attribute))
            {
                ReadByName(attribute);
            }
            else if (attributes.MetadataClassOf(attribute) is { } described)
            {
                ReadMetadataClass(described);
            }
        }
    }

    /// <summary>
    /// Generated entities keep their attributes on a second class, which <c>[MetadataType]</c> names. Its members stand
    /// for those of the same name.
    /// </summary>
    void ReadMetadataClass(TypeDefinition described)
    {
        foreach (var member in Member.DeclaredBy(described).Values.Where(member => marks.Find(member.Name) is not null))
        {
            ReadMember(member.Name, member.Property, Place.MetadataClass);
            ReadMember(member.Name, member.Field, Place.MetadataClass);
        }
    }

    void WarnOfMarkedParameters(MethodDefinition method)
    {
        foreach (
            var parameter in method.Parameters.Where(parameter =>
                parameter.CustomAttributes.Any(MarkAttributes.IsRedacted)
            )
        )
        {
            diagnostics.Add(Catalog.MarkMasksNothing(method, parameter.Name));
        }
    }

    void ReadMember(string name, ICustomAttributeProvider? target, Place place)
    {
        if (attributes.MarkOn(target, Type, name) is { } mark)
        {
            Add(name, mark.Treatment, place, mark.Alias);
            if (target is FieldDefinition { IsLiteral: true } && mark.Alias is null)
            {
                diagnostics.Add(Catalog.ConstantMarkHidesNothing(Type, name));
            }
        }

        var getter = (target as PropertyDefinition)?.GetMethod;
        if (MarkAttributes.IsUnredacted(target) || MarkAttributes.IsUnredacted(getter))
        {
            marks.Shown[name] = Unredacted();
        }
    }

    static OptOut Unredacted() => new("[Unredacted]", NamesMember: true);

    void ReadParameters(MethodDefinition method)
    {
        if (!method.IsConstructor)
        {
            if (attributes.LeavesParametersOf(method))
            {
                WarnOfMarkedParameters(method);
            }

            return;
        }

        foreach (var parameter in method.Parameters)
        {
            if (attributes.MarkOn(parameter, Type, parameter.Name) is { } mark)
            {
                var names = marks.NamedLike(parameter.Name);
                foreach (var name in names)
                {
                    Add(name, mark.Treatment, Place.Parameter, mark.Alias);
                }

                marks.Parameters[parameter] = new ParameterMark(mark.Treatment, names.Count > 0, IsExplicit: true);
            }

            if (MarkAttributes.IsUnredacted(parameter))
            {
                foreach (var name in marks.NamedLike(parameter.Name))
                {
                    marks.Shown[name] = Unredacted();
                }
            }
        }
    }

    void ReadByName(CustomAttribute attribute)
    {
        var given = attribute.ConstructorArguments[0].Value as string;
        var treatment = attributes.TreatmentOf(attribute, Type, given);
        if (given is null || marks.Find(given) is null)
        {
            diagnostics.Add(Catalog.NoSuchMember(Type, given));
            return;
        }

        Add(given, treatment, Place.ByName, null);
    }

    void Add(string name, Treatment treatment, Place place, string? alias)
    {
        place = alias is null ? place : Place.OtherAttribute;
        if (!BeatsEarlierMark(name, treatment, place))
        {
            return;
        }

        var attribute = alias ?? (place == Place.ByName ? "RedactedMember" : "Redacted");
        places[name] = place;
        marks.Hidden[name] = new Hiding(treatment, Reason.Mark, $"[{attribute}] in {CompilerNames.Spell(Type)}")
        {
            IsAlias = alias is not null,
        };
    }

    bool BeatsEarlierMark(string name, Treatment treatment, Place place)
    {
        if (!places.TryGetValue(name, out var earlier))
        {
            return true;
        }

        return place == earlier ? treatment.IsStricterThan(marks.Hidden[name].Treatment) : place < earlier;
    }
}
