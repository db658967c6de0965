# Reads Liquid files by name as JSON on stdin, and prints the syntax error of each one that strict mode refuses.
require "json"
require "liquid"

Liquid::Template.register_tag("schema", Liquid::Raw)

errors = JSON.parse($stdin.read.force_encoding("UTF-8")).filter_map do |name, text|
  Liquid::Template.parse(text, error_mode: :strict)
  nil
rescue Liquid::SyntaxError => error
  [name, error.message]
end
puts JSON.generate(errors.to_h)
