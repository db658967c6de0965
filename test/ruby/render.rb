# Renders the snippets in Shopify's own Liquid. Reads shops and trials as JSON on stdin. A trial has a cart, or the
# product of a page. For each it prints the HTML, how many tags and outputs ran, and how many values of metafields
# were read. A Liquid error ends the run.
require "json"
require "liquid"

# A list of references can only be looped over. Whether a hidden product is left out or blank is not documented.
class References < Liquid::Drop
  def initialize(ids, products, blanks)
    super()
    @ids, @products, @blanks = ids, products, blanks
  end

  def each(&block)
    found = @ids.map { |id| @products[id] }
    (@blanks ? found : found.compact).each(&block)
  end
end

Cost = Struct.new(:executed, :reads).new

class Metafield < Liquid::Drop
  def initialize(value)
    super()
    @value = value
  end

  def value
    Cost.reads += 1
    @value
  end
end

module ShopifyFilters
  def money(subunits) = subunits && format("$%.2f", subunits / 100.0)
  def money_with_currency(subunits) = "#{money(subunits)} USD"
  def image_url(image, _size) = image["src"]
  def asset_url(name) = "/assets/#{name}"
  def stylesheet_tag(url) = %(<link href="#{url}">)
end

module Snippets
  def self.read_template_file(name) = File.read(File.join(__dir__, "../../liquid/snippets/#{name}.liquid"), encoding: "UTF-8")
end

module CountNodes
  def render_node(context, output, node)
    Cost.executed += 1 unless node.is_a?(String)
    super
  end
end
Liquid::BlockBody.prepend(CountNodes)

def metafields_of(stored, products, blanks)
  stored.each_with_object({}) do |(name, text), namespaces|
    namespace, key = name.split(".")
    value = JSON.parse(text) rescue text
    if key.end_with?("products", "best_sellers") && value.is_a?(Array) && value.all?(String)
      value = References.new(value.map { |gid| gid.split("/").last }, products, blanks)
    end
    (namespaces[namespace] ||= {})[key] = Metafield.new(value)
  end
end

# Shopify's ids are whole numbers, while the keys and lists in our metafields are text.
def with_numeric_ids(value)
  case value
  when Array then value.map { |item| with_numeric_ids(item) }
  when Hash then value.to_h { |key, item| [key, key == "id" ? Integer(item) : with_numeric_ids(item)] }
  else value
  end
end

Liquid::Template.error_mode = :strict
Liquid::Template.register_filter(ShopifyFilters)
Liquid::Template.file_system = Snippets
drawer = Liquid::Template.parse("{% render 'bought-together', limit: options.limit %}")
bundle = Liquid::Template.parse("{% render 'bought-together-editor', options: options, page_product: product %}")
partials = {}

results = JSON.parse($stdin.read.force_encoding("UTF-8")).flat_map do |shop|
  products = shop["products"].to_h { |product| [product["id"], with_numeric_ids(product)] }
  products.each_value { |product| product["metafields"] = metafields_of(product["metafields"], products, shop["blanks"]) }
  metafields = metafields_of(shop["metafields"], products, shop["blanks"])
  shop["trials"].map do |trial|
    globals = {
      "cart" => { "items" => trial.fetch("cart", []).map { |id| { "product" => products[id] } } },
      "product" => products[trial["page"]],
      "request" => { "locale" => { "iso_code" => trial["locale"] }, "design_mode" => trial["inEditor"] },
      "shop" => { "metafields" => metafields },
    }
    context = Liquid::Context.build(environments: { "options" => trial }, static_environments: globals, registers: { cached_partials: partials }, rethrow_errors: true)
    context.strict_filters = true
    Cost.executed = Cost.reads = 0
    { html: (trial["page"] ? bundle : drawer).render!(context), **Cost.to_h }
  end
end
puts JSON.generate(results)
